# HyperSQL.
name: hsqldb
packages: [org.hsqldb]
checkedWith:
  - org.hsqldb:hsqldb:2.7.4
frames:
  databaseCall:
    - org.hsqldb.jdbc.**
  longPoll:
    - hsqldb.server.ServerConnection.run
