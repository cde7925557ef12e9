# Oracle's JDBC driver.
name: oracle
packages: [oracle]
frames:
  databaseCall:
    - oracle.jdbc.**
