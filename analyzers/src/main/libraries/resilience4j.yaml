# Resilience4j.
name: resilience4j
packages: [io.github.resilience4j]
checkedWith:
  - io.github.resilience4j:resilience4j-retry:2.4.0
  - io.github.resilience4j:resilience4j-ratelimiter:2.4.0
frames:
  retry:
    - internal.RetryImpl$ContextImpl.waitIntervalAfter*
waits:
  sleep:
    - internal.AtomicRateLimiter.waitForPermission
