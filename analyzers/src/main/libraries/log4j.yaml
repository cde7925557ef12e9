# Apache Log4j 1 and 2.
name: log4j
packages: [org.apache.log4j, org.apache.logging]
checkedWith:
  - org.apache.logging.log4j:log4j-core:2.26.1
  - log4j:log4j:1.2.17
frames:
  logging:
    - org.apache.logging.**
    - org.apache.log4j.**
  idle:
    - async.TimeoutBlockingWaitStrategy.waitFor
  fullQueue:
    - async.AsyncLoggerDisruptor.enqueueLogMessageWhenQueueFull
    - async.AsyncLoggerConfigDisruptor.enqueueEvent
    - appender.AsyncAppender.logMessageInBackgroundThread
    - log4j.AsyncAppender.append
  queueConsumer:
    - appender.AsyncAppenderEventDispatcher.run
    - log4j.AsyncAppender$Dispatcher.run
