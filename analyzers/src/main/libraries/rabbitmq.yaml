# The RabbitMQ client.
name: rabbitmq
packages: [com.rabbitmq]
checkedWith:
  - com.rabbitmq:amqp-client:5.25.0
frames:
  idle:
    - client.RpcServer$*.nextDelivery
  longPoll:
    - impl.SocketFrameHandler.readFrame
  unitOfWork:
    - impl.ConsumerWorkService$WorkPoolRunnable.run
  queueConsumer:
    - impl.ConsumerWorkService$WorkPoolRunnable.run
  fullQueue:
    - impl.WorkPool.addWorkItem
  remoteCall:
    - impl.AMQChannel$BlockingRpcContinuation.getReply
    - impl.ChannelN.waitForConfirms*
    - impl.SocketFrameHandler.writeFrame
    - impl.SocketFrameHandler.flush
    - client.RpcClient.doCall
