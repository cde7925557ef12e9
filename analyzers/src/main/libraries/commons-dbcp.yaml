# Apache Commons DBCP.
name: commons-dbcp
packages: [org.apache.commons.dbcp, org.apache.commons.dbcp2]
frames:
  databaseLease:
    - dbcp2.PoolingDataSource.getConnection
    - dbcp.PoolingDataSource.getConnection
  databaseCall:
    - dbcp2.DelegatingStatement.*
    - dbcp2.DelegatingPreparedStatement.*
