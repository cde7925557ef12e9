# Spring AMQP.
name: spring-amqp
packages: [org.springframework.amqp]
checkedWith:
  - org.springframework.amqp:spring-rabbit:4.2.0
frames:
  idle:
    - listener.BlockingQueueConsumer.nextMessage
  longPoll:
    - core.RabbitTemplate.consumeDelivery
  unitOfWork:
    - rabbit.listener.AbstractMessageListenerContainer.invokeListener
  remoteCall:
    - core.RabbitTemplate$PendingReply.get
  objectLease:
    - connection.CachingConnectionFactory.obtainPermits
