# GlassFish and Payara, with Grizzly and Jersey.
name: glassfish
packages: [org.glassfish, com.sun.jersey]
checkedWith:
  - org.glassfish.grizzly:grizzly-framework:4.1.0
  - org.glassfish.grizzly:grizzly-http-server:4.1.0
  - org.glassfish.jersey.core:jersey-client:4.0.2
  - org.glassfish.jersey.core:jersey-server:4.0.2
  - org.glassfish.jersey.media:jersey-media-sse:4.0.2
  - com.sun.jersey:jersey-client:1.19.4
frames:
  poolWorker:
    - threadpool.AbstractThreadPool$Worker.run
  idle:
    - threadpool.FixedThreadPool$BasicWorker.getTask
    - threadpool.SyncThreadPool$SyncThreadWorker.getTask
  longPoll:
    - jersey.client.ChunkedInput.read
  request:
    - grizzly.http.server.HttpHandler$*.run
    - jersey.server.ServerRuntime.process
  httpCall:
    - jersey.client.ClientRuntime.invoke
    - api.client.Client.handle
  nonBlockingIo:
    - grizzly.nio.transport.TCPNIOUtils.*
