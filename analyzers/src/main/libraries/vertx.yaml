# Eclipse Vert.x.
name: vertx
packages: [io.vertx]
checkedWith:
  - io.vertx:vertx-core:4.5.14
  - io.vertx:vertx-core:5.0.0
frames:
  unitOfWork:
    - impl.ContextImpl.lambda$*xecuteBlocking*
    - impl.ExecuteBlocking$*.execute
  awaitsTask:
    - core.Future.await
threads:
  mayBlock: [vert.x-worker-thread-*]
