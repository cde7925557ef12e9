# Aeron and Agrona.
name: aeron
packages: [io.aeron, org.agrona]
checkedWith:
  - io.aeron:aeron-all:1.47.4
  - org.agrona:agrona:2.6.0
frames:
  idle:
    - concurrent.BackoffIdleStrategy.idle
    - concurrent.BusySpinIdleStrategy.idle
    - concurrent.ControllableIdleStrategy.idle
    - concurrent.NoOpIdleStrategy.idle
    - concurrent.SleepingIdleStrategy.idle
    - concurrent.SleepingMillisIdleStrategy.idle
    - concurrent.YieldingIdleStrategy.idle
    - concurrent.ShutdownSignalBarrier.await
    - aeron.Subscription.poll
    - aeron.Subscription.controlledPoll
  spinsByDesign:
    - concurrent.AgentRunner.run
