# Logback.
name: logback
packages: [ch.qos.logback]
frames:
  logging:
    - ch.qos.logback.**
