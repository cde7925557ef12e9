# Agroal.
name: agroal
packages: [io.agroal]
checkedWith:
  - io.agroal:agroal-pool:3.2.1
frames:
  databaseLease:
    - agroal.pool.ConnectionPool.handlerFromSharedCache
  opensConnection:
    - agroal.pool.ConnectionFactory.createConnection
