# Oracle's JDBC driver and its pool.
name: oracle
packages: [oracle]
checkedWith:
  - com.oracle.database.jdbc:ojdbc11:23.26.4.0.0
  - com.oracle.database.jdbc:ucp11:23.26.4.0.0
frames:
  databaseCall:
    - oracle.jdbc.**
  idle:
    - driver.BlockSource$ThreadedCachingBlockSource$BlockReleaser.run
    - driver.OracleTimeoutPollingThread.run
  longPoll:
    - driver.PhysicalConnection.dequeue
    - driver.NTFConnection.run
  databaseLease:
    - ucp.jdbc.PoolDataSourceImpl.getConnection
