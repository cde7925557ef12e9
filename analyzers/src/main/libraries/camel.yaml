# Apache Camel.
name: camel
packages: [org.apache.camel]
checkedWith:
  - org.apache.camel:camel-main:4.22.3
  - org.apache.camel:camel-support:4.22.3
  - org.apache.camel:camel-base-engine:4.22.3
  - org.apache.camel:camel-core-processor:4.22.3
frames:
  idle:
    - main.MainSupport.waitUntilCompleted
    - engine.DefaultConsumerTemplate.receive
    - support.EventDrivenPollingConsumer.receive
    - processor.DelayProcessorSupport.delay
  unitOfWork:
    - errorhandler.RedeliveryErrorHandler$*.run
  awaitsTask:
    - engine.DefaultAsyncProcessorAwaitManager.await
  retry:
    - errorhandler.RedeliveryPolicy.sleep
    - errorhandler.RedeliveryErrorHandler$RedeliveryTask.sleep
