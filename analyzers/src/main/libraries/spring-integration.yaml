# Spring Integration.
name: spring-integration
packages: [org.springframework.integration]
checkedWith:
  - org.springframework.integration:spring-integration-core:7.2.0
  - org.springframework.integration:spring-integration-ip:7.2.0
frames:
  idle:
    - channel.QueueChannel.doReceive
    - leader.LockRegistryLeaderInitiator$LeaderSelector.call
  longPoll:
    - connection.TcpNetConnection.getPayload
  unitOfWork:
    - integration.handler.AbstractMessageHandler.handleMessage
