# SSHJ.
name: sshj
packages: [net.schmizz, com.hierynomus.sshj]
checkedWith:
  - com.hierynomus:sshj:0.41.2
frames:
  longPoll:
    - sshj.transport.Reader.run
    - sftp.PacketReader.run
  remoteCall:
    - schmizz.concurrent.Promise.tryRetrieve
    - channel.ChannelInputStream.read
