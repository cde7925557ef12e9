# SLF4J.
name: slf4j
packages: [org.slf4j]
checkedWith:
  - org.slf4j:slf4j-api:2.0.20
frames:
  logging:
    - org.slf4j.**
