# SmallRye Mutiny.
name: mutiny
packages: [io.smallrye.mutiny]
checkedWith:
  - io.smallrye.reactive:mutiny:3.3.0
frames:
  longPoll:
    - helpers.BlockingIterable$SubscriberIterator.hasNext
  awaitsTask:
    - uni.UniBlockingAwait.await
waits:
  future:
    - uni.UniBlockingAwait.await
