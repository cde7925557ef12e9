# Apache ActiveMQ.
name: activemq
packages: [org.apache.activemq]
frames:
  longPoll:
    - tcp.TcpTransport.doRun
