# The PostgreSQL JDBC driver.
name: postgresql
packages: [org.postgresql]
checkedWith:
  - org.postgresql:postgresql:42.7.15
frames:
  databaseCall:
    - org.postgresql.**
  longPoll:
    - jdbc.PgConnection.getNotifications
    - replication.V3PGReplicationStream.read
