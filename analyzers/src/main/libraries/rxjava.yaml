# RxJava 1, 2 and 3.
name: rxjava
packages: [io.reactivex, rx]
checkedWith:
  - io.reactivex.rxjava3:rxjava:3.1.12
  - io.reactivex.rxjava2:rxjava:2.2.21
  - io.reactivex:rxjava:1.3.8
frames:
  longPoll:
    # A stream's next element may take any time.
    - BlockingFlowableIterable$BlockingFlowableIterator.hasNext
    - BlockingObservableIterable$BlockingObservableIterator.hasNext
    - FlowableBlockingSubscribe.subscribe
    - ObservableBlockingSubscribe.subscribe
  awaitsTask:
    - observers.BlockingMultiObserver.blocking*
    - observers.BlockingBaseObserver.blockingGet
    - subscribers.BlockingBaseSubscriber.blockingGet
    - observables.BlockingObservable.blockForSingle
waits:
  future:
    - observers.BlockingMultiObserver.blocking*
    - observers.BlockingBaseObserver.blockingGet
    - subscribers.BlockingBaseSubscriber.blockingGet
threads:
  eventLoop:
    - RxComputationThreadPool-*
    - RxComputationScheduler-*
  mayBlock:
    - RxCachedThreadScheduler-*
    - RxIoScheduler-*
