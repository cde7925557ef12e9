# HikariCP.
name: hikaricp
packages: [com.zaxxer]
frames:
  databaseLease:
    - pool.HikariPool.getConnection
  opensConnection:
    - pool.PoolBase.newConnection
  databaseCall:
    - pool.HikariProxyPreparedStatement.*
    - pool.HikariProxyStatement.*
    - pool.HikariProxyConnection.*
