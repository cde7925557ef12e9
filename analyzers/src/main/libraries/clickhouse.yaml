# The ClickHouse clients.
name: clickhouse
packages: [com.clickhouse]
checkedWith:
  - com.clickhouse:client-v2:0.11.2
  - com.clickhouse:jdbc-v2:0.11.2
frames:
  databaseCall:
    - clickhouse.jdbc.StatementImpl.execute*
    - clickhouse.jdbc.PreparedStatementImpl.execute*
