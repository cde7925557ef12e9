# Apache ActiveMQ Artemis.
name: artemis
packages: [org.apache.activemq.artemis]
checkedWith:
  - org.apache.artemis:artemis-core-client:2.57.0
frames:
  idle:
    - impl.ClientConsumerImpl.receive
  unitOfWork:
    - impl.ClientConsumerImpl.callOnMessage
  remoteCall:
    - impl.ChannelImpl.sendBlocking
    - impl.ClientProducerCreditsImpl.actualAcquire
  retry:
    - impl.ClientSessionFactoryImpl.waitForRetry
