# HyperSQL.
name: hsqldb
packages: [org.hsqldb]
frames:
  databaseCall:
    - org.hsqldb.jdbc.**
