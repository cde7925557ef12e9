# The drivers for Apache Cassandra, versions 3 and 4.
name: cassandra
packages: [com.datastax]
checkedWith:
  - org.apache.cassandra:java-driver-core:4.19.4
  - com.datastax.cassandra:cassandra-driver-core:3.11.5
frames:
  remoteCall:
    - cql.CqlRequestSyncProcessor.process
    - cql.CqlPrepareSyncProcessor.process
    - cql.MultiPageResultSet$RowIterator.maybeMoveToNextPage
    - api.core.session.SessionBuilder.build
    - core.DefaultResultSetFuture.getUninterruptibly
    - driver.core.Cluster.connect
