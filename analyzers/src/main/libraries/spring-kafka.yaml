# Spring for Apache Kafka.
name: spring-kafka
packages: [org.springframework.kafka]
checkedWith:
  - org.springframework.kafka:spring-kafka:3.3.10
frames:
  idle:
    - listener.KafkaMessageListenerContainer$ListenerConsumer.doPoll
    - listener.KafkaMessageListenerContainer$ListenerConsumer.idleBetweenPollIfNecessary
  unitOfWork:
    - listener.KafkaMessageListenerContainer$ListenerConsumer.invokeListener
  retry:
    - listener.ListenerUtils.conditionalSleep
