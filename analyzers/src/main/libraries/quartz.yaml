# Quartz Scheduler.
name: quartz
packages: [org.quartz]
frames:
  poolWorker:
    - simpl.SimpleThreadPool$WorkerThread.run
  unitOfWork:
    - core.JobRunShell.run
