# tinylog.
name: tinylog
packages: [org.tinylog]
checkedWith:
  - org.tinylog:tinylog-impl:2.7.0
frames:
  logging:
    - org.tinylog.**
