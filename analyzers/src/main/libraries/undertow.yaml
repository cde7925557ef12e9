# Undertow and XNIO.
name: undertow
packages: [io.undertow, org.xnio]
checkedWith:
  - io.undertow:undertow-core:2.4.4.Final
  - org.jboss.xnio:xnio-api:3.8.17.Final
  - org.jboss.xnio:xnio-nio:3.8.17.Final
frames:
  request:
    - server.Connectors.executeRootHandler
  unitOfWork:
    - core.AbstractReceiveListener.onFull*
  eventLoop:
    - xnio.nio.WorkerThread.run
  nonBlockingIo:
    - org.xnio.**
  remoteCall:
    # A request waits for its client to read or to write.
    - nio.NioSocketConduit.awaitReadable
    - nio.NioSocketConduit.awaitWritable
