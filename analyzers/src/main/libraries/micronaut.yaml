# Micronaut.
name: micronaut
packages: [io.micronaut]
checkedWith:
  - io.micronaut:micronaut-context:4.10.15
  - io.micronaut:micronaut-router:4.10.15
  - io.micronaut:micronaut-http-client:4.10.15
  - io.micronaut:micronaut-retry:4.10.15
frames:
  request:
    - router.AbstractRouteMatch.execute
  scheduled:
    - processor.ScheduledMethodProcessor.lambda$*
  unitOfWork:
    - processor.ScheduledMethodProcessor.lambda$*
  httpCall:
    - client.netty.DefaultHttpClient$*.exchange
  retry:
    - intercept.DefaultRetryInterceptor.sleep
