# The client of IBM MQ.
name: ibm-mq
packages: [com.ibm.mq, com.ibm.msg, com.ibm.jms]
checkedWith:
  - com.ibm.mq:com.ibm.mq.allclient:10.0.1.0
frames:
  idle:
    - internal.JmsMessageConsumerImpl.receive
    - mq.MQDestination.get
  longPoll:
    - impl.RemoteRcvThread.receiveBuffer
  remoteCall:
    - impl.RemoteSession.exchangeTSH
