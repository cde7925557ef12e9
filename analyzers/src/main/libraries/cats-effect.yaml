# Cats Effect and fs2.
name: cats-effect
packages: [cats, fs2]
checkedWith:
  - org.typelevel:cats-effect_2.13:3.6.3
  - co.fs2:fs2-io_2.12:3.12.2
frames:
  poolWorker:
    - effect.unsafe.WorkerThread.run
  idle:
    - effect.unsafe.WorkerThread.park*
    - effect.IOApp.main
  awaitsTask:
    - effect.IOPlatform.unsafeRunTimed
waits:
  future:
    - effect.IOPlatform.$anonfun$unsafeRunTimed$*
threads:
  mayBlock:
    - io-compute-blocker-*
    - io-blocking-*
