# Apache Kafka's clients and Streams.
name: kafka
packages: [org.apache.kafka]
