# Quartz Scheduler.
name: quartz
packages: [org.quartz]
checkedWith:
  - org.quartz-scheduler:quartz:2.5.2
frames:
  poolWorker:
    - simpl.SimpleThreadPool$WorkerThread.run
  unitOfWork:
    - core.JobRunShell.run
