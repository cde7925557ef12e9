# Redisson.
name: redisson
packages: [org.redisson]
checkedWith:
  - org.redisson:redisson:4.8.0
frames:
  longPoll:
    - redisson.RedissonBlockingQueue.take*
    - redisson.RedissonBlockingQueue.poll*
    - redisson.RedissonPriorityBlockingQueue.take*
    - redisson.RedissonPriorityBlockingQueue.poll*
    - redisson.RedissonBlockingDeque.take*
    - redisson.RedissonBlockingDeque.poll*
    - redisson.RedissonScoredSortedSet.take*
    - redisson.RedissonStream.read*
    - redisson.RedissonTransferQueue.take
  unitOfWork:
    - redisson.PubSubMessageListener.onMessage
  remoteCall:
    - command.CommandAsyncService.get
    - command.CommandAsyncService.getInterrupted
    - redisson.RedissonLock.lock
    - redisson.RedissonLock.tryLock
    - redisson.RedissonSemaphore.acquire
    - redisson.RedissonSemaphore.tryAcquire
