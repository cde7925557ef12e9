# The RabbitMQ client.
name: rabbitmq
packages: [com.rabbitmq]
frames:
  longPoll:
    - impl.AMQConnection$MainLoop.run
