# JCTools.
name: jctools
packages: [org.jctools]
checkedWith:
  - org.jctools:jctools-core:4.0.7
frames:
  spinsByDesign:
    - queues.MessagePassingQueueUtil.drain
waits:
  queueTake:
    - queues.MpscBlockingConsumerArrayQueue.take
    - queues.MpscBlockingConsumerArrayQueue.poll
    - queues.MpscBlockingConsumerArrayQueue.parkUntilNext
