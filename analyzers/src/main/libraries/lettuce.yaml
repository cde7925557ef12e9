# Lettuce.
name: lettuce
packages: [io.lettuce]
checkedWith:
  - io.lettuce:lettuce-core:7.9.0.RELEASE
frames:
  longPoll:
    # The synchronous API is a dynamic proxy, so a command is known by its name alone.
    - "*.blpop"
    - "*.brpop"
    - "*.brpoplpush"
    - "*.blmove"
    - "*.blmpop"
    - "*.bzpopmin"
    - "*.bzpopmax"
    - "*.bzmpop"
    - "*.xread"
    - "*.xreadgroup"
  remoteCall:
    - internal.Futures.awaitOrCancel
    - internal.Futures.awaitAll
    - protocol.AsyncCommand.await
    - core.AbstractRedisClient.getConnection
