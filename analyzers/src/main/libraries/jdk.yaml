# The JDK, from 1.4 on, and OpenJ9's classes.
name: jdk
packages: [java, javax, jdk, sun, com.sun, openj9, com.ibm.oti, com.ibm.lang, com.ibm.jvm, apple]
frames:
  poolWorker:
    - concurrent.ThreadPoolExecutor$Worker.run
    - concurrent.ForkJoinWorkerThread.run
  forkJoin:
    - concurrent.ForkJoinWorkerThread.run
  scheduled:
    - concurrent.ScheduledThreadPoolExecutor$ScheduledFutureTask.run
  unitOfWork:
    - concurrent.FutureTask.runAndReset
    - util.TimerThread.mainLoop
  asyncStage:
    - concurrent.CompletableFuture$Async*.*
  batch:
    - stream.AbstractTask.compute
    - stream.ForEachOps$ForEachTask.compute
    - concurrent.RecursiveTask.exec
    - concurrent.RecursiveAction.exec
  idle:
    - httpserver.Request.readLine
  request:
    - httpserver.Filter$Chain.doFilter
  httpCall:
    - http.HttpURLConnection.getInputStream*
    - http.HttpURLConnection$HttpInputStream.read
    - http.HttpClientImpl.send
    - http.ResponseSubscribers$HttpResponseInputStream.read
  remoteCall:
    - server.UnicastRef.invoke
    - ldap.Connection.readReply
    - ssl.SSLSocketImpl.startHandshake
  longPoll:
    - tcp.TCPTransport.handleMessages
    - ldap.Connection.run
  childOutput:
    - lang.Process$PipeInputStream.read
  logging:
    - java.util.logging.**
  regex:
    - java.util.regex.Pattern$*.*
  unsafeMap:
    - java.util.HashMap.*
    - java.util.HashMap$*.*
    - java.util.WeakHashMap.*
    - java.util.TreeMap.*
    - java.util.TreeMap$*.*
    - java.util.LinkedHashMap$*.*
  pinned:
    - lang.VirtualThread.parkOnCarrierThread
  carrier:
    - lang.VirtualThread.runContinuation
  shutdownHooks:
    - lang.ApplicationShutdownHooks.runHooks
waits:
  park:
    - misc.Unsafe.park
    - locks.LockSupport.park*
    - lang.VirtualThread.park*
    - vm.Continuation.yield*
    - lang.VirtualThread.yieldContinuation
  objectWait:
    - java.lang.Object.wait*
  condition:
    - locks.AbstractQueuedSynchronizer$ConditionObject.await*
    - locks.AbstractQueuedLongSynchronizer$ConditionObject.await*
  sleep:
    - java.lang.Thread.sleep*
  lock:
    - locks.ReentrantLock.lock*
    - locks.ReentrantLock.tryLock
    - locks.StampedLock.acquire*
  readLock:
    - locks.ReentrantReadWriteLock$ReadLock.*
  writeLock:
    - locks.ReentrantReadWriteLock$WriteLock.*
  permit:
    - concurrent.Semaphore.*
  join:
    - java.lang.Thread.join
  task:
    - concurrent.FutureTask.get
  future:
    - concurrent.CompletableFuture.get
    - concurrent.CompletableFuture.join
    - concurrent.ForkJoinTask.await*
    - concurrent.ForkJoinTask.external*
    - concurrent.ExecutorCompletionService.take
    - concurrent.StructuredTaskScope.join*
    - concurrent.StructuredTaskScopeImpl.join
  latch:
    - concurrent.CountDownLatch.await
    - concurrent.CyclicBarrier.await
    - concurrent.Phaser.*
  termination:
    - concurrent.ThreadPoolExecutor.awaitTermination
    - concurrent.ThreadPerTaskExecutor.awaitTermination
    - concurrent.ForkJoinPool.awaitTermination
  queueTake:
    - concurrent.LinkedBlockingQueue.take*
    - concurrent.LinkedBlockingQueue.poll*
    - concurrent.LinkedBlockingDeque.take*
    - concurrent.LinkedBlockingDeque.poll*
    - concurrent.ArrayBlockingQueue.take*
    - concurrent.ArrayBlockingQueue.poll*
    - concurrent.PriorityBlockingQueue.take*
    - concurrent.PriorityBlockingQueue.poll*
    - concurrent.SynchronousQueue.take*
    - concurrent.SynchronousQueue.poll*
    - concurrent.LinkedTransferQueue.take*
    - concurrent.LinkedTransferQueue.poll*
    - concurrent.DelayQueue.take*
    - concurrent.DelayQueue.poll*
    - io.PipedInputStream.read
    - io.PipedReader.read
  queuePut:
    - concurrent.LinkedBlockingQueue.put*
    - concurrent.LinkedBlockingQueue.offer*
    - concurrent.LinkedBlockingDeque.put*
    - concurrent.LinkedBlockingDeque.offer*
    - concurrent.ArrayBlockingQueue.put*
    - concurrent.ArrayBlockingQueue.offer*
    - concurrent.PriorityBlockingQueue.put*
    - concurrent.PriorityBlockingQueue.offer*
    - concurrent.SynchronousQueue.put*
    - concurrent.SynchronousQueue.offer*
    - concurrent.LinkedTransferQueue.put*
    - concurrent.LinkedTransferQueue.offer*
    - concurrent.DelayQueue.put*
    - concurrent.DelayQueue.offer*
    - concurrent.LinkedTransferQueue.transfer
    - concurrent.SubmissionPublisher.submit
    - io.PipedInputStream.awaitSpace
  nextTask:
    - concurrent.ThreadPoolExecutor.getTask
    - concurrent.ForkJoinPool.awaitWork
    - util.TimerThread.mainLoop
    - ref.ReferenceQueue.remove
    - ref.Reference.waitFor*
  accept:
    - net.ServerSocket.accept
    - net.ServerSocket.implAccept
    - ch.ServerSocketChannelImpl.accept*
    - ch.Net.accept
  select:
    - ch.SelectorImpl.select*
    - ch.SelectorImpl.lockAndDoSelect
    - ch.EPoll.wait
    - ch.KQueue.poll
    - fs.AbstractWatchService.*
    - fs.LinuxWatchService.poll
    - net.DatagramSocket.receive
    - ch.DatagramChannelImpl.receive
  socketRead:
    - net.SocketInputStream.*
    - net.Socket$SocketInputStream.*
    - ch.NioSocketImpl.read
    - ch.SocketChannelImpl.read
    - ch.SocketChannelImpl.blockingRead
    - ch.SocketAdaptor$SocketInputStream.read
  socketWrite:
    - net.SocketOutputStream.*
    - net.Socket$SocketOutputStream.*
    - ch.NioSocketImpl.write
    - ch.SocketChannelImpl.write
    - ch.SocketChannelImpl.blockingWriteFully
  connect:
    - java.net.Socket.connect
    - ch.SocketChannelImpl.connect
    - ch.SocketAdaptor.connect
  dns:
    - net.InetAddress.getAllByName*
    - net.InetAddress.getLocalHost
    - net.InetAddress.getHostFromNameService
    - net.Inet4AddressImpl.lookup*
    - net.Inet6AddressImpl.lookup*
    - dns.DnsClient.query
  response:
    - http.HttpClientImpl.send
  fileRead:
    - io.FileInputStream.read*
    - io.RandomAccessFile.read*
    - ch.FileChannelImpl.read
  fileWrite:
    - io.FileOutputStream.write*
    - io.RandomAccessFile.write*
    - ch.FileChannelImpl.write
    - ch.FileChannelImpl.force
    - io.FileDescriptor.sync*
  fileLock:
    - ch.FileChannelImpl.lock
  fileOther:
    - io.FileInputStream.open*
    - io.FileOutputStream.open*
    - io.RandomAccessFile.open*
    - io.UnixFileSystem.*
    - fs.UnixNativeDispatcher.*
  entropy:
    - provider.NativePRNG$RandomIO.*
    - provider.SeedGenerator.generateSeed
  process:
    - lang.ProcessImpl.waitFor
    - lang.UNIXProcess.waitFor*
    - lang.ProcessHandleImpl.waitFor*
    - lang.Process$PipeInputStream.read
objects:
  reentrantLock:
    - concurrent.locks.Reentrant*
  ownerlessLock:
    - concurrent.locks.StampedLock
  timer:
    - concurrent.ScheduledThreadPoolExecutor$ScheduledFutureTask
  oneShot:
    - concurrent.FutureTask
    - concurrent.CompletableFuture$Signaller
    - concurrent.CountDownLatch$Sync
