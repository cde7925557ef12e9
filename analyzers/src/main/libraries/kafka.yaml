# Apache Kafka: its clients, Streams, Connect and the broker.
name: kafka
packages:
  - org.apache.kafka
  - kafka.server
  - kafka.network
  - kafka.log
  - kafka.utils
  - kafka.cluster
  - kafka.coordinator
  - kafka.raft
checkedWith:
  - org.apache.kafka:kafka-clients:3.9.1
  - org.apache.kafka:kafka-clients:4.4.0
  - org.apache.kafka:kafka-streams:4.4.0
  - org.apache.kafka:kafka_2.13:4.4.0
  - org.apache.kafka:connect-runtime:3.9.1
frames:
  idle:
    - consumer.KafkaConsumer.poll
    - consumer.KafkaShareConsumer.poll
    - internals.DefaultStateUpdater$StateUpdaterThread.waitIf*
    - network.RequestChannel.receiveRequest
    - internals.AbstractCoordinator$HeartbeatThread.run
  remoteCall:
    - internals.FutureRecordMetadata.get
    - producer.KafkaProducer.waitOnMetadata
    - producer.KafkaProducer.flush
    - producer.KafkaProducer.initTransactions
    - producer.KafkaProducer.commitTransaction
    - producer.KafkaProducer.abortTransaction
    - producer.KafkaProducer.sendOffsetsToTransaction
    - consumer.KafkaConsumer.commitSync
    - consumer.KafkaConsumer.committed
    - consumer.KafkaConsumer.position
    - consumer.KafkaConsumer.partitionsFor
    - consumer.KafkaConsumer.listTopics
    - consumer.KafkaConsumer.beginningOffsets
    - consumer.KafkaConsumer.endOffsets
    - consumer.KafkaConsumer.offsetsForTimes
    - internals.KafkaFutureImpl.get
    # The buffer is full because the broker does not take what it holds.
    - internals.BufferPool.allocate
  unitOfWork:
    - internals.StreamTask.process
    - internals.StreamTask.punctuate
    - internals.ProducerBatch.completeFutureAndFireCallbacks
    - internals.ConsumerRebalanceListenerInvoker.invoke*
    - runtime.WorkerSinkTask.deliverMessages
  request:
    - server.KafkaApis.handle
  nonBlockingIo:
    - network.Selector.poll
