# The AWS SDK, versions 1 and 2, and the Kinesis Client Library.
name: aws-sdk
packages: [com.amazonaws, com.amazon.sqs, software.amazon]
checkedWith:
  - software.amazon.awssdk:sdk-core:2.59.7
  - software.amazon.awssdk:sqs:2.59.7
  - software.amazon.awssdk:sfn:2.59.7
  - com.amazonaws:aws-java-sdk-core:1.12.780
  - com.amazonaws:aws-java-sdk-sqs:1.12.780
  - com.amazonaws:aws-java-sdk-s3:1.12.780
  - software.amazon.kinesis:amazon-kinesis-client:2.6.0
  - com.amazonaws:amazon-sqs-java-messaging-lib:2.1.3
frames:
  idle:
    - javamessaging.SQSMessageConsumer.receive
  longPoll:
    - sqs.DefaultSqsClient.receiveMessage
    - sqs.AmazonSQSClient.receiveMessage
    - sfn.DefaultSfnClient.getActivityTask
  httpCall:
    - handler.BaseSyncClientHandler.execute
    - http.AmazonHttpClient.execute
  retry:
    - stages.RetryableStage.execute
    - http.AmazonHttpClient$RequestExecutor.pauseBeforeRetry
    - waiters.WaiterExecutor.execute
    - waiters.WaiterExecution.pollResource
  awaitsTask:
    - internal.AbstractTransfer.waitFor*
    - internal.UploadImpl.waitForUploadResult
  unitOfWork:
    - lifecycle.ProcessTask.callProcessRecords
