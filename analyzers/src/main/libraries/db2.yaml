# IBM Db2's JDBC driver.
name: db2
packages: [com.ibm.db2]
frames:
  databaseCall:
    - com.ibm.db2.**
