# Eclipse Jetty.
name: jetty
packages: [org.eclipse.jetty, org.mortbay]
frames:
  poolWorker:
    - thread.QueuedThreadPool$*.*
  idle:
    - thread.QueuedThreadPool$Runner.idleJobPoll
    - thread.QueuedThreadPool.idleJobPoll
    - thread.ReservedThreadExecutor$ReservedThread.reservedWait
    - thread.ReservedThreadExecutor$ReservedThread.waitForTask
  request:
    - server.Server.handle
