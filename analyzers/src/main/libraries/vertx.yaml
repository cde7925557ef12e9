# Eclipse Vert.x.
name: vertx
packages: [io.vertx]
checkedWith:
  - io.vertx:vertx-core:4.5.14
  - io.vertx:vertx-core:5.0.0
  - io.vertx:vertx-web:5.2.3
frames:
  unitOfWork:
    - impl.ContextImpl.lambda$*xecuteBlocking*
    - impl.ExecuteBlocking$*.execute
    - impl.MessageConsumerImpl.dispatch*
  request:
    - impl.RouteState.handleContext
  awaitsTask:
    - vertx.core.Future.await
waits:
  future:
    - vertx.core.Future.await
threads:
  mayBlock:
    - vert.x-worker-thread-*
