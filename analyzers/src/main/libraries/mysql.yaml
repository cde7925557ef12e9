# MySQL Connector/J.
name: mysql
packages: [com.mysql]
checkedWith:
  - com.mysql:mysql-connector-j:26.10.0
frames:
  databaseCall:
    - com.mysql.**
  idle:
    - jdbc.AbandonedConnectionCleanupThread.run
