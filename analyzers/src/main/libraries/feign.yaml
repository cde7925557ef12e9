# OpenFeign.
name: feign
packages: [feign]
checkedWith:
  - io.github.openfeign:feign-core:13.17
  - io.github.openfeign:feign-core:13.5
frames:
  httpCall:
    - feign.SynchronousMethodHandler.executeAndDecode
  retry:
    - feign.DefaultRetryer.continueOrPropagate
    - feign.Retryer$Default.continueOrPropagate
