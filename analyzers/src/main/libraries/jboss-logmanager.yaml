# JBoss LogManager, which Quarkus and WildFly log with.
name: jboss-logmanager
packages: [org.jboss.logmanager]
checkedWith:
  - org.jboss.logmanager:jboss-logmanager:3.2.2.Final
frames:
  logging:
    - org.jboss.logmanager.**
  fullQueue:
    - handlers.AsyncHandler.doPublish
  queueConsumer:
    - handlers.AsyncHandler$AsyncTask.run
