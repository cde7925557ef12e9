# Infinispan and JGroups.
name: infinispan
packages: [org.infinispan, org.jgroups]
checkedWith:
  - org.infinispan:infinispan-client-hotrod:16.0.15
  - org.infinispan:infinispan-core:16.0.15
  - org.jgroups:jgroups:5.5.7.Final
frames:
  longPoll:
    - cs.TcpConnection$Receiver.run
  remoteCall:
    - hotrod.impl.Util.await
    - blocks.UnicastRequest.waitForCompletion
    - blocks.GroupRequest.waitForCompletion
    - jgroups.util.Credit.decrementIfEnoughCredits
    - jgroups.util.CreditMap.decrement
  awaitsTask:
    - impl.SimpleAsyncInvocationStage.get
