# Apache Hadoop.
name: hadoop
packages: [org.apache.hadoop]
checkedWith:
  - org.apache.hadoop:hadoop-common:3.5.0
  - org.apache.hadoop:hadoop-common:3.4.1
  - org.apache.hadoop:hadoop-mapreduce-client-core:3.5.0
frames:
  poolWorker:
    - hadoop.ipc.Server$Handler.run
    - hadoop.ipc.Server$Handler.work
  idle:
    - ipc.CallQueueManager.take
    - hadoop.ipc.Server.join
    - hadoop.ipc.Client$Connection.waitForWork
    - mapreduce.Job.waitForCompletion
  longPoll:
    - hadoop.ipc.Client$Connection.receiveRpcResponse
    - unix.DomainSocketWatcher.doPoll0
  request:
    - hadoop.ipc.Server$RpcCall.run
  remoteCall:
    - hadoop.ipc.Client.call
    - hadoop.net.SocketIOWithTimeout.doIO
  retry:
    - retry.RetryInvocationHandler$Call.processWaitTimeAndRetryInfo
    - hadoop.ipc.Client$Connection.handleConnectionFailure
  batch:
    - mapreduce.Mapper.run
    - mapreduce.Reducer.run
