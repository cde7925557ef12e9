# Agroal.
name: agroal
packages: [io.agroal]
frames:
  databaseLease:
    - agroal.pool.ConnectionPool.handlerFromSharedCache
