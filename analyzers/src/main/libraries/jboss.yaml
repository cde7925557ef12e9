# JBoss's threads, modules and logging.
name: jboss
packages: [org.jboss]
frames:
  poolWorker:
    - threads.EnhancedQueueExecutor$ThreadBody.run
