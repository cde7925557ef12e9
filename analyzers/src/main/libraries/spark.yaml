# Apache Spark.
name: spark
packages: [org.apache.spark, org.sparkproject]
checkedWith:
  - org.apache.spark:spark-core_2.12:3.5.10
  - org.apache.spark:spark-sql_2.12:3.5.10
  - org.apache.spark:spark-streaming_2.12:3.5.10
frames:
  idle:
    # The driver waits for a job for as long as its data lasts.
    - scheduler.DAGScheduler.runJob
    - adaptive.AdaptiveSparkPlanExec.getFinalPhysicalPlan
    - streaming.StreamingContext.awaitTermination*
    - streaming.StreamExecution.awaitTermination
    - streaming.StreamingQueryManager.awaitAnyTermination
    - netty.Dispatcher.awaitTermination
  batch:
    - executor.Executor$TaskRunner.run
