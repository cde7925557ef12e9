# Bucket4j.
name: bucket4j
packages: [io.github.bucket4j]
checkedWith:
  - com.bucket4j:bucket4j_jdk17-core:8.21.0
waits:
  sleep:
    - bucket4j.BlockingStrategy$*.park*
    - bucket4j.UninterruptibleBlockingStrategy$*.park*
