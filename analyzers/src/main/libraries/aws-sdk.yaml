# The AWS SDK, versions 1 and 2.
name: aws-sdk
packages: [com.amazonaws, software.amazon]
frames:
  longPoll:
    - sqs.DefaultSqsClient.receiveMessage
    - sqs.AmazonSQSClient.receiveMessage
