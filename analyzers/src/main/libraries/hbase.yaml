# The client of Apache HBase.
name: hbase
packages: [org.apache.hadoop.hbase, org.apache.hbase]
checkedWith:
  - org.apache.hbase:hbase-client:2.6.2
  - org.apache.hbase.thirdparty:hbase-shaded-gson:4.1.10
frames:
  idle:
    - ipc.BlockingRpcConnection.waitForWork
  remoteCall:
    - ipc.BlockingRpcCallback.get
    - client.RpcRetryingCallerImpl.callWith*
    - client.AsyncRequestFutureImpl.waitUntilDone
