# The Docker client.
name: docker-java
packages: [com.github.dockerjava]
checkedWith:
  - com.github.docker-java:docker-java-api:3.7.1
  - com.github.docker-java:docker-java-core:3.7.1
frames:
  longPoll:
    - async.ResultCallbackTemplate.awaitCompletion
    - core.DefaultInvocationBuilder$JsonSink.accept
    - core.FramedInputStreamConsumer.accept
