# Kotlin and its coroutines.
name: kotlin
packages: [kotlin, kotlinx]
checkedWith:
  - org.jetbrains.kotlin:kotlin-stdlib:2.1.20
  - org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:1.10.2
frames:
  poolWorker:
    - scheduling.CoroutineScheduler$Worker.run
  idle:
    - scheduling.CoroutineScheduler$Worker.park
    - scheduling.CoroutineScheduler$Worker.tryPark
    - internal.RunSuspend.await
  awaitsTask:
    - coroutines.BlockingCoroutine.joinBlocking
waits:
  future:
    - coroutines.BlockingCoroutine.joinBlocking
