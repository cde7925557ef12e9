# Apache Tomcat, with its JDBC pool.
name: tomcat
packages:
  - org.apache.catalina
  - org.apache.coyote
  - org.apache.el
  - org.apache.jasper
  - org.apache.juli
  - org.apache.naming
  - org.apache.tomcat
checkedWith:
  - org.apache.tomcat.embed:tomcat-embed-core:11.0.29
  - org.apache.tomcat.embed:tomcat-embed-el:11.0.29
  - org.apache.tomcat.embed:tomcat-embed-jasper:11.0.29
  - org.apache.tomcat.embed:tomcat-embed-websocket:11.0.29
  - org.apache.tomcat:tomcat-jdbc:11.0.29
  - org.apache.tomcat:tomcat-juli:11.0.29
  - org.apache.tomcat:tomcat-coyote:7.0.109
frames:
  poolWorker:
    - threads.ThreadPoolExecutor$Worker.run
  idle:
    - threads.ThreadPoolExecutor.getTask
    - threads.TaskQueue.take
    - threads.TaskQueue.poll
    - http11.Http11InputBuffer.parseRequestLine
    - http11.InternalInputBuffer.parseRequestLine
    - ajp.AjpProcessor.readMessage
    - core.StandardServer.await
  request:
    - connector.CoyoteAdapter.service
  unitOfWork:
    - websocket.WsFrameBase.sendMessage*
  startUp:
    - core.StandardContext.startInternal
  remoteCall:
    - net.NioEndpoint$NioSocketWrapper.doWrite
    - websocket.WsRemoteEndpointImplBase.sendMessageBlock*
  databaseLease:
    - jdbc.pool.ConnectionPool.borrowConnection
  opensConnection:
    - jdbc.pool.PooledConnection.connect
waits:
  select:
    - jni.Poll.poll
  accept:
    - jni.Socket.accept
