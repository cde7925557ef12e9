# c3p0.
name: c3p0
packages: [com.mchange]
frames:
  databaseLease:
    - resourcepool.BasicResourcePool.awaitAvailable
