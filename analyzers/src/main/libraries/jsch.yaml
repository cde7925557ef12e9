# JSch.
name: jsch
packages: [com.jcraft.jsch]
checkedWith:
  - com.github.mwiede:jsch:2.28.8
frames:
  longPoll:
    - jsch.Session.run
  remoteCall:
    - jsch.Session.connect
    - jsch.Session.write
    - jsch.Channel.connect
    - jsch.Channel.sendChannelOpen
    - jsch.ChannelSftp.fill
    - jsch.ChannelSftp.header
    - jsch.Request.write
