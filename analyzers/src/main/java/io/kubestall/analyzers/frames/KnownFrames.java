package io.kubestall.analyzers.frames;

import io.kubestall.analyzers.dump.Frame;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of the JDK's and the frameworks' frames.
 *
 * <p>A pattern is the end of {@code package.Class.method}, so that it also fits a shaded copy. A
 * final {@code *} stands for any rest; a pattern in lower case is a whole package.
 */
final class KnownFrames {
  /** What one frame means. */
  record Meaning(Origin origin, @Nullable Action action, Set<Role> roles) {}

  private record Entry(String text, boolean open, Enum<?> meaning) {
    boolean fits(String frame) {
      return open ? frame.contains(text) : frame.endsWith(text);
    }
  }

  private static final Map<String, List<Entry>> BY_CLASS = new HashMap<>();
  private static final List<Entry> BY_PACKAGE = new ArrayList<>();

  static {
    add(
        Action.PARK,
        "misc.Unsafe.park locks.LockSupport.park* lang.VirtualThread.park* vm.Continuation.yield* lang.VirtualThread.yieldContinuation");
    add(Action.OBJECT_WAIT, "java.lang.Object.wait*");
    add(
        Action.CONDITION,
        "locks.AbstractQueuedSynchronizer$ConditionObject.await* locks.AbstractQueuedLongSynchronizer$ConditionObject.await*");
    add(Action.SLEEP, "java.lang.Thread.sleep*");
    add(
        Action.LOCK,
        "locks.ReentrantLock.lock* locks.ReentrantLock.tryLock locks.StampedLock.acquire*");
    add(Action.READ_LOCK, "locks.ReentrantReadWriteLock$ReadLock.*");
    add(Action.WRITE_LOCK, "locks.ReentrantReadWriteLock$WriteLock.*");
    add(Action.PERMIT, "concurrent.Semaphore.*");
    add(Action.JOIN, "java.lang.Thread.join");
    add(Action.TASK, "concurrent.FutureTask.get");
    add(
        Action.FUTURE,
        """
        concurrent.CompletableFuture.get concurrent.CompletableFuture.join
        concurrent.ForkJoinTask.await* concurrent.ForkJoinTask.external*
        concurrent.ExecutorCompletionService.take concurrent.AbstractFuture.get
        concurrent.DefaultPromise.await* publisher.BlockingSingleSubscriber.blockingGet""");
    add(
        Action.LATCH,
        "concurrent.CountDownLatch.await concurrent.CyclicBarrier.await concurrent.Phaser.*");
    add(Action.TERMINATION, "concurrent.ThreadPoolExecutor.awaitTermination");
    for (String queue :
        List.of(
            "LinkedBlockingQueue",
            "LinkedBlockingDeque",
            "ArrayBlockingQueue",
            "PriorityBlockingQueue",
            "SynchronousQueue",
            "LinkedTransferQueue",
            "DelayQueue")) {
      add(Action.QUEUE_TAKE, "concurrent." + queue + ".take* concurrent." + queue + ".poll*");
      add(Action.QUEUE_PUT, "concurrent." + queue + ".put* concurrent." + queue + ".offer*");
    }
    add(
        Action.NEXT_TASK,
        """
        concurrent.ThreadPoolExecutor.getTask concurrent.ForkJoinPool.awaitWork
        util.TimerThread.mainLoop ref.ReferenceQueue.remove ref.Reference.waitFor*""");
    add(
        Action.ACCEPT,
        "net.ServerSocket.accept net.ServerSocket.implAccept ch.ServerSocketChannelImpl.accept* ch.Net.accept");
    add(
        Action.SELECT,
        """
        ch.SelectorImpl.select* ch.SelectorImpl.lockAndDoSelect ch.EPoll.wait ch.KQueue.poll
        epoll.Native.epoll* kqueue.Native.keventWait uring.Native.ioUringEnter
        fs.AbstractWatchService.* fs.LinuxWatchService.poll net.DatagramSocket.receive
        ch.DatagramChannelImpl.receive""");
    add(
        Action.SOCKET_READ,
        """
        net.SocketInputStream.* net.Socket$SocketInputStream.* ch.NioSocketImpl.read
        ch.SocketChannelImpl.read ch.SocketChannelImpl.blockingRead ch.SocketAdaptor$SocketInputStream.read""");
    add(
        Action.SOCKET_WRITE,
        """
        net.SocketOutputStream.* net.Socket$SocketOutputStream.* ch.NioSocketImpl.write
        ch.SocketChannelImpl.write ch.SocketChannelImpl.blockingWriteFully""");
    add(
        Action.CONNECT,
        "java.net.Socket.connect ch.SocketChannelImpl.connect ch.SocketAdaptor.connect");
    add(
        Action.DNS,
        "net.InetAddress.getAllByName* net.InetAddress.getLocalHost net.InetAddress.getHostFromNameService net.Inet4AddressImpl.lookup* net.Inet6AddressImpl.lookup* dns.DnsClient.query");
    add(Action.RESPONSE, "http.HttpClientImpl.send");
    add(
        Action.FILE_READ,
        "io.FileInputStream.read* io.RandomAccessFile.read* ch.FileChannelImpl.read");
    add(
        Action.FILE_WRITE,
        "io.FileOutputStream.write* io.RandomAccessFile.write* ch.FileChannelImpl.write ch.FileChannelImpl.force io.FileDescriptor.sync*");
    add(
        Action.FILE_OTHER,
        "io.FileInputStream.open* io.FileOutputStream.open* io.RandomAccessFile.open* io.UnixFileSystem.* fs.UnixNativeDispatcher.* ch.FileChannelImpl.lock");
    add(Action.ENTROPY, "provider.NativePRNG$RandomIO.* provider.SeedGenerator.generateSeed");
    add(
        Action.PROCESS,
        "lang.ProcessImpl.waitFor lang.UNIXProcess.waitFor* lang.ProcessHandleImpl.waitFor* lang.Process$PipeInputStream.read");

    add(
        Role.POOL_WORKER,
        """
        concurrent.ThreadPoolExecutor$Worker.run concurrent.ForkJoinWorkerThread.run
        threads.ThreadPoolExecutor$Worker.run thread.QueuedThreadPool$*
        threads.EnhancedQueueExecutor$ThreadBody.run simpl.SimpleThreadPool$WorkerThread.run
        weblogic.work.ExecuteThread.run weblogic.kernel.ExecuteThread.run""");
    add(
        Role.IDLE,
        """
        threads.ThreadPoolExecutor.getTask threads.TaskQueue.take threads.TaskQueue.poll
        thread.QueuedThreadPool$Runner.idleJobPoll thread.QueuedThreadPool.idleJobPoll
        thread.ReservedThreadExecutor$ReservedThread.reservedWait
        thread.ReservedThreadExecutor$ReservedThread.waitForTask
        concurrent.SingleThreadEventExecutor.takeTask concurrent.SingleThreadEventExecutor.confirmShutdown
        work.ExecuteThread.waitForRequest kernel.ExecuteThread.waitForRequest
        http11.Http11InputBuffer.parseRequestLine http11.InternalInputBuffer.parseRequestLine
        ajp.AjpProcessor.readMessage httpserver.Request.readLine core.StandardServer.await
        weblogic.socket.SocketReaderRequest.* util.HashedWheelTimer$Worker.waitForNextTick
        concurrent.GlobalEventExecutor.takeTask""");
    add(
        Role.REQUEST,
        """
        connector.CoyoteAdapter.service http.HttpServlet.service server.Server.handle
        server.Connectors.executeRootHandler httpserver.Filter$Chain.doFilter
        stub.ServerCalls$* core.JobRunShell.run""");
    add(
        Role.EVENT_LOOP,
        """
        channel.nio.NioEventLoop.run channel.epoll.EpollEventLoop.run channel.kqueue.KQueueEventLoop.run
        uring.IOUringEventLoop.run channel.SingleThreadIoEventLoop.run channel.DefaultEventLoop.run
        xnio.nio.WorkerThread.run""");
    add(Role.FORK_JOIN, "concurrent.ForkJoinWorkerThread.run");
    add(Role.SCHEDULED, "concurrent.ScheduledThreadPoolExecutor$ScheduledFutureTask.run");
    add(Role.ASYNC_STAGE, "concurrent.CompletableFuture$Async*");
    add(
        Role.TRANSACTION,
        """
        interceptor.TransactionAspectSupport.invokeWithinTransaction
        support.TransactionTemplate.execute core.JdbcTemplate.execute""");
    add(Role.REACTOR_TASK, "reactor.core.scheduler.");
    add(
        Role.DATABASE_LEASE,
        """
        pool.HikariPool.getConnection jdbc.pool.ConnectionPool.borrowConnection
        dbcp2.PoolingDataSource.getConnection dbcp.PoolingDataSource.getConnection
        resourcepool.BasicResourcePool.awaitAvailable agroal.pool.ConnectionPool.handlerFromSharedCache
        pool.DruidDataSource.takeLast pool.DruidDataSource.pollLast""");
    add(
        Role.HTTP_LEASE,
        """
        pool.AbstractConnPool.getPoolEntryBlocking tsccm.ConnPoolByRoute.getEntryBlocking
        io.PoolingHttpClientConnectionManager$* httpclient.MultiThreadedHttpConnectionManager.doGetConnection""");
    add(
        Role.OBJECT_LEASE,
        "impl.GenericObjectPool.borrowObject impl.GenericKeyedObjectPool.borrowObject");
    add(
        Role.DATABASE_CALL,
        """
        org.postgresql. com.mysql. org.mariadb.jdbc. oracle.jdbc. com.microsoft.sqlserver. org.h2.jdbc.
        org.hsqldb.jdbc. org.sqlite. com.ibm.db2. org.apache.derby.impl.jdbc. net.sourceforge.jtds.
        pool.HikariProxyPreparedStatement.* pool.HikariProxyStatement.* pool.HikariProxyConnection.*
        dbcp2.DelegatingStatement.* dbcp2.DelegatingPreparedStatement.*""");
    add(
        Role.HTTP_CALL,
        """
        http.HttpURLConnection.getInputStream* http.HttpURLConnection$HttpInputStream.read
        http.HttpClientImpl.send protocol.HttpRequestExecutor.* io.HttpRequestExecutor.*
        conn.EofSensorInputStream.read io.EofSensorInputStream.read
        httpclient.HttpMethodBase.execute http.CallServerInterceptor.intercept""");
    add(
        Role.LISTENER,
        """
        jedis.JedisPubSub.* jedis.JedisPubSubBase.* jdbc.PgConnection.getNotifications
        impl.AMQConnection$MainLoop.run http2.Http2Reader.nextFrame tcp.TCPTransport.handleMessages
        connection.DefaultServerMonitor$* tcp.TcpTransport.doRun
        jedis.Jedis.blpop jedis.Jedis.brpop* jedis.Jedis.blmove jedis.Jedis.xread*
        jedis.BinaryJedis.blpop jedis.BinaryJedis.brpop* replication.V3PGReplicationStream.read
        sqs.DefaultSqsClient.receiveMessage sqs.AmazonSQSClient.receiveMessage
        binlog.BinaryLogClient.listenForEventPackets imap.IMAPFolder.idle""");
    add(Role.LOGGING, "ch.qos.logback. org.apache.logging. org.apache.log4j. java.util.logging.");
    add(Role.REGEX, "java.util.regex.Pattern$*");
    add(
        Role.UNSAFE_MAP,
        "java.util.HashMap.* java.util.HashMap$* java.util.WeakHashMap.* java.util.TreeMap.*");
    add(Role.PINNED, "lang.VirtualThread.parkOnCarrierThread");
    add(Role.CARRIER, "lang.VirtualThread.runContinuation");
    add(Role.SHUTDOWN_HOOKS, "lang.ApplicationShutdownHooks.runHooks");
  }

  private KnownFrames() {}

  static Meaning meaningOf(Frame frame) {
    String text = frame.className() + "." + frame.method();
    Action action = null;
    Set<Role> roles = EnumSet.noneOf(Role.class);
    for (Entry entry : BY_CLASS.getOrDefault(simpleName(frame.className()), List.of())) {
      if (entry.fits(text)) {
        if (entry.meaning() instanceof Role role) {
          roles.add(role);
        } else {
          action = (Action) entry.meaning();
        }
      }
    }
    for (Entry entry : BY_PACKAGE) {
      if (text.startsWith(entry.text())) {
        roles.add((Role) entry.meaning());
      }
    }
    return new Meaning(Origin.of(frame), action, roles.isEmpty() ? Set.of() : roles);
  }

  private static String simpleName(String className) {
    String outer = CallStack.outerClass(className);
    return outer.substring(outer.lastIndexOf('.') + 1);
  }

  private static void add(Enum<?> meaning, String patterns) {
    for (String pattern : patterns.replace('\n', ' ').split(" ", -1)) {
      boolean open = pattern.endsWith("*");
      var entry =
          new Entry(open ? pattern.substring(0, pattern.length() - 1) : pattern, open, meaning);
      if (pattern.endsWith(".")) {
        BY_PACKAGE.add(entry);
      } else {
        int end = pattern.contains("$") ? pattern.indexOf('$') : pattern.lastIndexOf('.');
        BY_CLASS
            .computeIfAbsent(simpleName(pattern.substring(0, end)), name -> new ArrayList<>())
            .add(entry);
      }
    }
  }
}
