# The LMAX Disruptor.
name: disruptor
packages: [com.lmax.disruptor]
checkedWith:
  - com.lmax:disruptor:4.0.0
  - com.lmax:disruptor:3.4.4
frames:
  idle:
    - disruptor.ProcessingSequenceBarrier.waitFor
    - disruptor.BusySpinWaitStrategy.waitFor
    - disruptor.YieldingWaitStrategy.waitFor
    - disruptor.SleepingWaitStrategy.waitFor
    - disruptor.BlockingWaitStrategy.waitFor
    - disruptor.LiteBlockingWaitStrategy.waitFor
    - disruptor.TimeoutBlockingWaitStrategy.waitFor
    - disruptor.LiteTimeoutBlockingWaitStrategy.waitFor
    - disruptor.PhasedBackoffWaitStrategy.waitFor
  fullQueue:
    - disruptor.MultiProducerSequencer.next
    - disruptor.SingleProducerSequencer.next
  queueConsumer:
    - disruptor.BatchEventProcessor.run
    - disruptor.WorkProcessor.run
  unitOfWork:
    - disruptor.BatchEventProcessor.run
    - disruptor.WorkProcessor.run
