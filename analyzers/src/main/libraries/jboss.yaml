# WildFly and JBoss's threads, modules, pools and transactions, and RESTEasy.
name: jboss
packages: [org.jboss, org.wildfly, com.arjuna]
checkedWith:
  - org.jboss.threads:jboss-threads:3.8.0.Final
  - org.jboss.ironjacamar:ironjacamar-core-impl:3.0.10.Final
  - org.jboss.resteasy:resteasy-core:7.0.6.Final
  - org.jboss.resteasy:resteasy-client:7.0.6.Final
  - org.wildfly.core:wildfly-launcher:26.0.1.Final
  - org.jboss.narayana.jta:narayana-jta:7.3.4.Final
frames:
  poolWorker:
    - threads.EnhancedQueueExecutor$ThreadBody.run
  idle:
    - threads.EnhancedQueueExecutor$PoolThreadNode.park
  longPoll:
    - sse.SseEventInputImpl.read
  request:
    - core.SynchronousDispatcher.invoke
  httpCall:
    - internal.ClientInvocation.invoke
  databaseLease:
    - mcp.SemaphoreArrayListManagedConnectionPool.getConnection
    - mcp.SemaphoreConcurrentLinkedDequeManagedConnectionPool.getConnection
  opensConnection:
    - mcp.SemaphoreArrayListManagedConnectionPool.createConnectionEventListener
    - mcp.SemaphoreConcurrentLinkedDequeManagedConnectionPool.createConnectionEventListener
