# Apache Commons DBCP, and Tomcat's copy of it.
name: commons-dbcp
packages: [org.apache.commons.dbcp, org.apache.commons.dbcp2]
checkedWith:
  - org.apache.commons:commons-dbcp2:2.14.0
  - commons-dbcp:commons-dbcp:1.4
frames:
  databaseLease:
    - dbcp2.PoolingDataSource.getConnection
    - dbcp.PoolingDataSource.getConnection
  opensConnection:
    - dbcp2.PoolableConnectionFactory.makeObject
    - dbcp.PoolableConnectionFactory.makeObject
  databaseCall:
    - dbcp2.DelegatingStatement.*
    - dbcp2.DelegatingPreparedStatement.*
