# The NATS client.
name: nats
packages: [io.nats]
checkedWith:
  - io.nats:jnats:2.21.1
frames:
  idle:
    - impl.NatsSubscription.nextMessage*
    - impl.MessageQueue.pop
    - impl.MessageQueue.accumulate
    - impl.NatsJetStreamPullSubscription.fetch
    - impl.NatsFetchConsumer.nextMessage
    - impl.NatsIterableConsumer.nextMessage
  longPoll:
    - impl.NatsConnectionReader.run
  unitOfWork:
    - impl.NatsDispatcher.run
  remoteCall:
    - impl.NatsConnection.request*
    - impl.NatsConnection.flush
