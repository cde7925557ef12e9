# Spring Data Redis.
name: spring-data-redis
packages: [org.springframework.data.redis]
checkedWith:
  - org.springframework.data:spring-data-redis:4.2.0
frames:
  longPoll:
    - lettuce.LettuceListCommands.bLPop
    - lettuce.LettuceListCommands.bRPop*
    - lettuce.LettuceListCommands.bLMove
    - jedis.JedisListCommands.bLPop
    - jedis.JedisListCommands.bRPop*
    - jedis.JedisListCommands.bLMove
    - lettuce.LettuceZSetCommands.bZPop*
    - jedis.JedisZSetCommands.bZPop*
    - lettuce.LettuceStreamCommands.xRead*
    - jedis.JedisStreamCommands.xRead*
  unitOfWork:
    - listener.RedisMessageListenerContainer.processMessage
    - stream.StreamPollTask.deserializeAndEmitRecords
  remoteCall:
    - lettuce.LettuceConnection.await
