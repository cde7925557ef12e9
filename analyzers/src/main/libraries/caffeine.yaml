# Caffeine.
name: caffeine
packages: [com.github.benmanes.caffeine]
checkedWith:
  - com.github.ben-manes.caffeine:caffeine:3.2.4
