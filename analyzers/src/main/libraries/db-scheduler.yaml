# db-scheduler.
name: db-scheduler
packages: [com.github.kagkarlsson]
checkedWith:
  - com.github.kagkarlsson:db-scheduler:15.1.1
frames:
  idle:
    - scheduler.Waiter.doWait
  unitOfWork:
    - scheduler.ExecutePicked.run
