# c3p0.
name: c3p0
packages: [com.mchange]
checkedWith:
  - com.mchange:c3p0:0.10.1
frames:
  databaseLease:
    - resourcepool.BasicResourcePool.awaitAvailable
  opensConnection:
    - resourcepool.BasicResourcePool.doAcquire
