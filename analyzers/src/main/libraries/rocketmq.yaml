# The client of Apache RocketMQ.
name: rocketmq
packages: [org.apache.rocketmq]
checkedWith:
  - org.apache.rocketmq:rocketmq-client:5.3.1
  - org.apache.rocketmq:rocketmq-remoting:5.3.1
  - org.apache.rocketmq:rocketmq-common:5.3.1
frames:
  idle:
    - consumer.DefaultLitePullConsumerImpl.poll
    - common.ServiceThread.waitForRunning
  longPoll:
    - consumer.DefaultLitePullConsumerImpl$PullTaskImpl.run
    - consumer.DefaultMQPullConsumerImpl.pullBlockIfNotFound
  unitOfWork:
    - consumer.ConsumeMessageConcurrentlyService$ConsumeRequest.run
    - consumer.ConsumeMessageOrderlyService$ConsumeRequest.run
  remoteCall:
    - netty.NettyRemotingAbstract.invokeSyncImpl
