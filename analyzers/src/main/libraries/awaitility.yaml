# Awaitility.
name: awaitility
packages: [org.awaitility]
checkedWith:
  - org.awaitility:awaitility:4.4.0
frames:
  retry:
    - core.ConditionAwaiter.await
