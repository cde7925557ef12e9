# Project Reactor.
name: reactor
packages: [reactor]
frames:
  awaitsTask:
    - publisher.BlockingSingleSubscriber.blockingGet
waits:
  future:
    - publisher.BlockingSingleSubscriber.blockingGet
threads:
  eventLoop:
    - parallel-*
    - single-*
