# IBM Db2's JDBC driver.
name: db2
packages: [com.ibm.db2]
checkedWith:
  - com.ibm.db2:jcc:11.5.9.0
frames:
  databaseCall:
    - com.ibm.db2.**
