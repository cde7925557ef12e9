# Akka.
name: akka
packages: [akka]
checkedWith:
  - com.typesafe.akka:akka-actor_2.13:2.6.21
  - com.typesafe.akka:akka-actor_2.13:2.5.32
frames:
  idle:
    - actor.LightArrayRevolverScheduler.waitNanos
    - affinity.AffinityPool$IdleStrategy.idle
    - dispatch.forkjoin.ForkJoinPool.scan
    - dispatch.forkjoin.ForkJoinPool.idleAwaitWork
  poolWorker:
    - affinity.AffinityPool$AffinityPoolWorker.run
    - dispatch.forkjoin.ForkJoinWorkerThread.run
  unitOfWork:
    - akka.actor.ActorCell.invoke
threads:
  mayBlock:
    - "*blocking-io-dispatcher-*"
