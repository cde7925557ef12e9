# Apache Curator.
name: curator
packages: [org.apache.curator]
checkedWith:
  - org.apache.curator:curator-client:5.9.0
  - org.apache.curator:curator-framework:5.9.0
  - org.apache.curator:curator-recipes:5.9.0
frames:
  idle:
    # A candidate waits for as long as another leads.
    - leader.LeaderLatch.await
    - leader.LeaderSelector.doWork
  longPoll:
    - queue.SimpleDistributedQueue.take
    - queue.SimpleDistributedQueue.poll
    - queue.ChildrenCache.blockingNextGetData
  remoteCall:
    - curator.CuratorZookeeperClient.internalBlockUntilConnectedOrTimedOut
    - state.ConnectionStateManager.blockUntilConnected
    - locks.LockInternals.internalLockLoop
  retry:
    - retry.SleepingRetry.allowRetry
    - retry.RetryForever.allowRetry
