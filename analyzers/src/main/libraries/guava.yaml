# Google Guava.
name: guava
packages: [com.google.common]
checkedWith:
  - com.google.guava:guava:33.5.0-jre
frames:
  idle:
    - concurrent.AbstractService.awaitTerminated
    - concurrent.ServiceManager.awaitStopped
  awaitsTask:
    - concurrent.AbstractFuture.get
  unitOfWork:
    - eventbus.Subscriber.invokeSubscriberMethod
waits:
  future:
    - concurrent.AbstractFuture.get
    - concurrent.AbstractFutureState.blockingGet
    - concurrent.Platform.get
