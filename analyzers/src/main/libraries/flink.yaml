# Apache Flink.
name: flink
packages: [org.apache.flink]
checkedWith:
  - org.apache.flink:flink-runtime:2.3.0
  - org.apache.flink:flink-connector-base:2.3.0
frames:
  idle:
    - mailbox.TaskMailboxImpl.take
    - synchronization.FutureCompletingBlockingQueue.take
    - fetcher.SplitFetcher.getNextTaskUnsafe
    # The client waits for a job for as long as its data lasts.
    - environment.StreamExecutionEnvironment.execute
    - minicluster.MiniCluster.executeJobBlocking
    - collect.CollectResultFetcher.next
  unitOfWork:
    - io.AbstractStreamTaskNetworkInput.processElement
  batch:
    - operators.BatchTask.invoke
