# Quarkus and SmallRye.
name: quarkus
packages: [io.quarkus, io.quarkiverse, io.smallrye]
checkedWith:
  - io.quarkus:quarkus-core:3.33.2
  - io.quarkus:quarkus-scheduler-common:3.33.2
  - io.quarkus.resteasy.reactive:resteasy-reactive:3.33.2
  - io.quarkiverse.resteasy-problem:quarkus-resteasy-problem:3.21.0
  - io.smallrye.config:smallrye-config-common:3.18.1
frames:
  idle:
    - runtime.ApplicationLifecycleManager.waitForExit
    - runtime.Application.awaitShutdown
  request:
    - reactive.server.handlers.InvocationHandler.handle
  unitOfWork:
    - common.runtime.DefaultInvoker.invoke
  startUp:
    - quarkus.runtime.Application.start
