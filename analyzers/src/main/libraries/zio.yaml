# ZIO.
name: zio
packages: [zio]
checkedWith:
  - dev.zio:zio_2.13:2.1.27
frames:
  poolWorker:
    - internal.ZScheduler$*.run
  idle:
    - zio.ZIOAppPlatformSpecific.main
  awaitsTask:
    - zio.internal.OneShot.get
waits:
  future:
    - zio.internal.OneShot.get
threads:
  mayBlock:
    - zio-default-blocking-*
