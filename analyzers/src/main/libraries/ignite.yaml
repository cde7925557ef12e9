# Apache Ignite.
name: ignite
packages: [org.apache.ignite]
checkedWith:
  - org.apache.ignite:ignite-core:2.18.0
frames:
  idle:
    - StripedExecutor$StripeConcurrentQueue.take
  longPoll:
    - datastructures.GridCacheQueueAdapter.take
    - datastructures.GridCacheQueueAdapter.poll
    - tcp.ServerImpl$SocketReader.body
    - tcp.ClientImpl$SocketReader.body
  awaitsTask:
    - future.GridFutureAdapter.get*
  remoteCall:
    - thin.TcpClientChannel.receive
  nonBlockingIo:
    - nio.GridNioServer$*.process*
waits:
  future:
    - future.GridFutureAdapter.get*
