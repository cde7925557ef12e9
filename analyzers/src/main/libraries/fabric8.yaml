# The fabric8 Kubernetes client, and the Java Operator SDK.
name: fabric8
packages: [io.fabric8.kubernetes, io.fabric8.openshift, io.javaoperatorsdk.operator]
checkedWith:
  - io.fabric8:kubernetes-client:7.9.0
  - io.fabric8:kubernetes-client-api:7.9.0
  - io.fabric8:openshift-client-api:7.9.0
  - io.javaoperatorsdk:operator-framework-core:5.0.4
frames:
  idle:
    - leaderelection.LeaderElector.run
  longPoll:
    - internal.BaseOperation.waitUntil*
  httpCall:
    - internal.OperationSupport.waitForResult
  unitOfWork:
    - event.ReconciliationDispatcher.handleExecution
