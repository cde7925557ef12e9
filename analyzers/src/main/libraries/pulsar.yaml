# The client of Apache Pulsar.
name: pulsar
packages: [org.apache.pulsar]
checkedWith:
  - org.apache.pulsar:pulsar-client-original:5.0.1
frames:
  idle:
    - impl.ConsumerBase.receive
    - impl.ConsumerBase.batchReceive
    - impl.ReaderImpl.readNext
    - impl.MultiTopicsReaderImpl.readNext
  unitOfWork:
    - impl.ConsumerBase.callMessageListener
  remoteCall:
    - impl.TypedMessageBuilderImpl.send
    - impl.ProducerBase.flush
    - impl.ProducerImpl.canEnqueueRequest
    - impl.ProducerBuilderImpl.create
    - impl.ConsumerBuilderImpl.subscribe
