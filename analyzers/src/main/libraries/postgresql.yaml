# The PostgreSQL JDBC driver.
name: postgresql
packages: [org.postgresql]
frames:
  databaseCall:
    - org.postgresql.**
  longPoll:
    - jdbc.PgConnection.getNotifications
    - replication.V3PGReplicationStream.read
