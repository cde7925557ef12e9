# MariaDB Connector/J.
name: mariadb
packages: [org.mariadb]
checkedWith:
  - org.mariadb.jdbc:mariadb-java-client:4.0.0
  - org.mariadb.jdbc:mariadb-java-client:2.7.12
frames:
  databaseCall:
    - org.mariadb.jdbc.client.**
    - org.mariadb.jdbc.internal.**
  databaseLease:
    - jdbc.pool.Pool.getPoolConnection
