# Apache ActiveMQ Classic: its client and its broker.
name: activemq
packages: [org.apache.activemq]
checkedWith:
  - org.apache.activemq:activemq-client:6.3.3
  - org.apache.activemq:activemq-broker:6.3.3
frames:
  idle:
    - activemq.ActiveMQMessageConsumer.dequeue
    - broker.BrokerService.waitUntilStopped
  longPoll:
    - tcp.TcpTransport.readCommand
  unitOfWork:
    - activemq.ActiveMQMessageConsumer.dispatch
  remoteCall:
    - activemq.ActiveMQConnection.syncSendPacket
    - transport.ResponseCorrelator.request
    - failover.FailoverTransport.oneway
    - transport.WireFormatNegotiator.oneway
  fullQueue:
    - usage.MemoryUsage.waitForSpace
