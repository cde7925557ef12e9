# Jedis.
name: jedis
packages: [redis.clients]
checkedWith:
  - redis.clients:jedis:7.1.0
  - redis.clients:jedis:3.10.0
frames:
  longPoll:
    - jedis.JedisPubSubBase.process
    - jedis.JedisShardedPubSubBase.process
    - jedis.JedisPubSub.process
    - jedis.BinaryJedisPubSub.process
    - jedis.JedisMonitor.proceed
    - jedis.Jedis.blpop
    - jedis.Jedis.brpop*
    - jedis.Jedis.blmove
    - jedis.Jedis.blmpop
    - jedis.Jedis.bzpop*
    - jedis.Jedis.bzmpop
    - jedis.Jedis.xread*
    - jedis.UnifiedJedis.blpop
    - jedis.UnifiedJedis.brpop*
    - jedis.UnifiedJedis.blmove
    - jedis.UnifiedJedis.blmpop
    - jedis.UnifiedJedis.bzpop*
    - jedis.UnifiedJedis.bzmpop
    - jedis.UnifiedJedis.xread*
    - jedis.BinaryJedis.blpop
    - jedis.BinaryJedis.brpop*
    - jedis.BinaryJedis.xread*
    - jedis.JedisCluster.blpop
    - jedis.JedisCluster.brpop*
    - jedis.JedisCluster.xread*
  remoteCall:
    - jedis.Connection.readProtocolWithCheckingBroken
    - jedis.Connection.flush
    - jedis.Connection.connect
  opensConnection:
    - jedis.ConnectionFactory.makeObject
    - jedis.JedisFactory.makeObject
