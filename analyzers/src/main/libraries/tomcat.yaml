# Apache Tomcat, with its JDBC pool.
name: tomcat
packages: [org.apache.catalina, org.apache.coyote, org.apache.jasper, org.apache.juli, org.apache.tomcat]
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
  databaseLease:
    - jdbc.pool.ConnectionPool.borrowConnection
