# The JDBC drivers of Snowflake, Trino and Redshift.
name: warehouses
packages: [net.snowflake, io.trino.jdbc, com.amazon.redshift]
checkedWith:
  - net.snowflake:snowflake-jdbc-thin:4.1.0
  - io.trino:trino-jdbc:484
  - com.amazon.redshift:redshift-jdbc42:2.3.0
frames:
  databaseCall:
    - core.SFStatement.execute*
    - trino.jdbc.TrinoStatement.internalExecute
    - redshift.core.v3.QueryExecutorImpl.execute
