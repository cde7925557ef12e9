# Project Reactor and Reactor Netty.
name: reactor
packages: [reactor]
checkedWith:
  - io.projectreactor:reactor-core:3.8.9
  - io.projectreactor.netty:reactor-netty-core:1.2.6
  - io.projectreactor.netty:reactor-netty-http:1.2.6
frames:
  idle:
    - transport.ServerTransport.bindUntilJavaShutdown
  longPoll:
    # A stream's next element may take any time.
    - publisher.BlockingIterable$SubscriberIterator.hasNext
  awaitsTask:
    - publisher.BlockingSingleSubscriber.blockingGet
    - publisher.BlockingOptionalMonoSubscriber.blockingGet
waits:
  future:
    - publisher.BlockingSingleSubscriber.blockingGet
    - publisher.BlockingOptionalMonoSubscriber.blockingGet
threads:
  eventLoop:
    - parallel-*
    - single-*
  mayBlock:
    - boundedElastic-*
    - elastic-*
