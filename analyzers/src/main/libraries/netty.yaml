# Netty.
name: netty
packages: [io.netty]
frames:
  idle:
    - concurrent.SingleThreadEventExecutor.takeTask
    - concurrent.SingleThreadEventExecutor.confirmShutdown
    - util.HashedWheelTimer$Worker.waitForNextTick
    - concurrent.GlobalEventExecutor.takeTask
  eventLoop:
    - channel.nio.NioEventLoop.run
    - channel.epoll.EpollEventLoop.run
    - channel.kqueue.KQueueEventLoop.run
    - uring.IOUringEventLoop.run
    - channel.SingleThreadIoEventLoop.run
    - channel.DefaultEventLoop.run
  nonBlockingIo:
    - io.netty.**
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
