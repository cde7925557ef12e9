# Apache Pekko.
name: pekko
packages: [org.apache.pekko]
checkedWith:
  - org.apache.pekko:pekko-actor_2.13:1.7.0
  - org.apache.pekko:pekko-stream_2.13:1.7.0
frames:
  idle:
    - actor.LightArrayRevolverScheduler.waitNanos
    - affinity.AffinityPool$IdleStrategy.idle
  poolWorker:
    - affinity.AffinityPool$AffinityPoolWorker.run
  unitOfWork:
    - pekko.actor.ActorCell.invoke
threads:
  mayBlock:
    - "*blocking-io-dispatcher-*"
