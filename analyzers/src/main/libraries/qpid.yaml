# Apache Qpid's JMS and ProtonJ2 clients.
name: qpid
packages: [org.apache.qpid]
checkedWith:
  - org.apache.qpid:qpid-jms-client:2.7.0
  - org.apache.qpid:protonj2-client:1.5.0
frames:
  idle:
    - jms.util.FifoMessageQueue.dequeue
    - jms.util.PriorityMessageQueue.dequeue
    - util.FifoDeliveryQueue.dequeue
  unitOfWork:
    - jms.JmsMessageConsumer.deliverNextPending
  remoteCall:
    - provider.BalancedProviderFuture.sync
    - provider.ConservativeProviderFuture.sync
    - provider.ProgressiveProviderFuture.sync
    - futures.BalancedClientFuture.get
    - futures.ConservativeClientFuture.get
    - futures.ProgressiveClientFuture.get
