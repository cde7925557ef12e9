# Apache MINA and its SSHD.
name: mina
packages: [org.apache.mina, org.apache.sshd]
checkedWith:
  - org.apache.mina:mina-core:2.2.10
  - org.apache.sshd:sshd-common:2.20.1
  - org.apache.sshd:sshd-core:2.20.1
  - org.apache.sshd:sshd-sftp:2.20.1
frames:
  eventLoop:
    - polling.AbstractPollingIoProcessor$Processor.run
  nonBlockingIo:
    - org.apache.mina.transport.**
  remoteCall:
    - future.DefaultSshFuture.await0
    - channel.AbstractClientChannel.waitFor
    - impl.DefaultSftpClient.receive
    - channel.RemoteWindow.waitForSpace
  awaitsTask:
    - future.DefaultIoFuture.await0
