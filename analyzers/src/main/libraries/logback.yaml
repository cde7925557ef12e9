# Logback, and its Logstash encoder.
name: logback
packages: [ch.qos.logback, net.logstash.logback]
checkedWith:
  - ch.qos.logback:logback-core:1.5.38
  - net.logstash.logback:logstash-logback-encoder:8.0
frames:
  logging:
    - ch.qos.logback.**
    - net.logstash.logback.**
  fullQueue:
    - core.AsyncAppenderBase.put
  queueConsumer:
    - core.AsyncAppenderBase$Worker.run
