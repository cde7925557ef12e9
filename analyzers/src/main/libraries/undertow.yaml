# Undertow and XNIO.
name: undertow
packages: [io.undertow, org.xnio]
frames:
  request:
    - server.Connectors.executeRootHandler
  eventLoop:
    - xnio.nio.WorkerThread.run
  nonBlockingIo:
    - org.xnio.**
