# Jedis.
name: jedis
packages: [redis.clients]
frames:
  longPoll:
    - jedis.JedisPubSub.*
    - jedis.JedisPubSubBase.*
    - jedis.Jedis.blpop
    - jedis.Jedis.brpop*
    - jedis.Jedis.blmove
    - jedis.Jedis.xread*
    - jedis.BinaryJedis.blpop
    - jedis.BinaryJedis.brpop*
