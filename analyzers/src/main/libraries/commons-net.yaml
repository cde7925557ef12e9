# Apache Commons Net.
name: commons-net
packages: [org.apache.commons.net]
checkedWith:
  - commons-net:commons-net:3.13.0
frames:
  longPoll:
    - telnet.TelnetInputStream.run
  remoteCall:
    - net.SocketClient.connect
    - ftp.FTP.getReply
    - ftp.FTPClient._openDataConnection_
    - ftp.FTPClient._retrieveFile
    - ftp.FTPClient._storeFile
