# HikariCP.
name: hikaricp
packages: [com.zaxxer.hikari]
checkedWith:
  - com.zaxxer:HikariCP:6.3.3
frames:
  databaseLease:
    - pool.HikariPool.getConnection
  opensConnection:
    - pool.PoolBase.newConnection
  databaseCall:
    - pool.HikariProxyPreparedStatement.*
    - pool.HikariProxyCallableStatement.*
    - pool.HikariProxyStatement.*
    - pool.HikariProxyConnection.*
