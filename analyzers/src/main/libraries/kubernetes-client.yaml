# The official Kubernetes client.
name: kubernetes-client
packages: [io.kubernetes.client]
checkedWith:
  - io.kubernetes:client-java:27.0.1
  - io.kubernetes:client-java-extended:27.0.1
frames:
  idle:
    - workqueue.DefaultWorkQueue.get
    - cache.DeltaFIFO.pop
    - controller.DefaultController.run
    - controller.ControllerManager.run
    - leaderelection.LeaderElector.run
  longPoll:
    - client.util.Watch.hasNext
    - client.util.Watch.next
  unitOfWork:
    - controller.DefaultController.worker
