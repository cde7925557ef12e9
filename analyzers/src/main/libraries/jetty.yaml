# Eclipse Jetty 9 to 12: its server and its client.
name: jetty
packages: [org.eclipse.jetty, org.mortbay]
checkedWith:
  - org.eclipse.jetty:jetty-server:12.1.15
  - org.eclipse.jetty:jetty-server:9.4.57.v20241219
  - org.eclipse.jetty:jetty-util:12.1.15
  - org.eclipse.jetty:jetty-util:9.4.57.v20241219
  - org.eclipse.jetty:jetty-client:12.1.15
  - org.eclipse.jetty:jetty-client:9.4.57.v20241219
  - org.eclipse.jetty:jetty-util:9.2.30.v20200428
  - org.eclipse.jetty.ee10:jetty-ee10-servlet:12.1.15
  - org.mortbay.jetty:jetty-util:6.1.26
frames:
  poolWorker:
    - thread.QueuedThreadPool$*.run
  idle:
    - thread.QueuedThreadPool$Runner.idleJobPoll
    - thread.QueuedThreadPool.idleJobPoll
    - thread.QueuedThreadPool.join
    - thread.ReservedThreadExecutor$ReservedThread.reservedWait
    - thread.ReservedThreadExecutor$ReservedThread.waitForTask
    - jetty.server.Server.join
  request:
    - jetty.server.Server.handle
    - jetty.server.Server.handleAsync
  startUp:
    - handler.ContextHandler.doStart
  httpCall:
    - jetty.client.HttpRequest.send
    - client.transport.HttpRequest.send
    - InputStreamResponseListener.get
    - InputStreamResponseListener$Input.read
  remoteCall:
    # A request waits for its client to read or to write.
    - util.SharedBlockingCallback$Blocker.block
    - jetty.util.Blocker$*.block
    - server.HttpInput.blockForContent
    - BlockingContentProducer.nextChunk
  nonBlockingIo:
    - jetty.server.HttpConnection.fillRequestBuffer
