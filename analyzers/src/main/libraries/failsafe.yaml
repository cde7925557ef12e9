# Failsafe.
name: failsafe
packages: [dev.failsafe]
checkedWith:
  - dev.failsafe:failsafe:3.3.2
frames:
  retry:
    - internal.RetryPolicyExecutor.lambda$apply$*
