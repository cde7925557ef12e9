# Netty 4.
name: netty
packages: [io.netty]
checkedWith:
  - io.netty:netty-common:4.1.118.Final
  - io.netty:netty-transport:4.1.118.Final
  - io.netty:netty-transport-classes-epoll:4.1.118.Final
  - io.netty:netty-transport-classes-kqueue:4.1.118.Final
  - io.netty:netty-transport:4.2.1.Final
  - io.netty:netty-transport-classes-io_uring:4.2.1.Final
  - io.netty.incubator:netty-incubator-transport-classes-io_uring:0.0.26.Final
frames:
  idle:
    - concurrent.SingleThreadEventExecutor.takeTask
    - concurrent.SingleThreadEventExecutor.confirmShutdown
    - concurrent.SingleThreadEventExecutor.awaitTermination
    - util.HashedWheelTimer$Worker.waitForNextTick
    - concurrent.GlobalEventExecutor.takeTask
    - local.LocalIoHandler.run
  eventLoop:
    - channel.nio.NioEventLoop.run
    - channel.epoll.EpollEventLoop.run
    - channel.kqueue.KQueueEventLoop.run
    - channel.SingleThreadIoEventLoop.run
    - channel.DefaultEventLoop.run
    - uring.IOUringEventLoop.run
  poolWorker:
    - concurrent.DefaultEventExecutor.run
  nonBlockingIo:
    - io.netty.**
  awaitsTask:
    - concurrent.DefaultPromise.await*
waits:
  future:
    - concurrent.DefaultPromise.await*
  select:
    - epoll.Native.epoll*
    - kqueue.Native.keventWait
    - uring.Native.ioUringEnter
objects:
  idle:
    - channel.AbstractChannel$CloseFuture
