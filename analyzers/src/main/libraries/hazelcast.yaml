# Hazelcast.
name: hazelcast
packages: [com.hazelcast]
checkedWith:
  - com.hazelcast:hazelcast:5.7.0
frames:
  idle:
    - impl.OperationQueueImpl.take
    - concurrent.MPSCQueue.take
    - concurrent.BackoffIdleStrategy.idle
    - hazelcast.jet.Job.join
  longPoll:
    - queue.QueueProxyImpl.take
    - queue.QueueProxyImpl.poll
    - proxy.ClientQueueProxy.take
    - proxy.ClientQueueProxy.poll
    - impl.RingbufferProxy.readOne
    - proxy.ClientRingbufferProxy.readOne
  unitOfWork:
    - impl.OperationRunnerImpl.call
    - impl.LocalEventDispatcher.run
  remoteCall:
    - impl.AbstractInvocationFuture.get
    - impl.AbstractInvocationFuture.join*
  retry:
    - tcp.WaitStrategy.sleep
  nonBlockingIo:
    - com.hazelcast.internal.networking.nio.**
