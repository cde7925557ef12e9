# The HiveMQ MQTT client.
name: hivemq
packages: [com.hivemq.client]
checkedWith:
  - com.hivemq:hivemq-mqtt-client:1.4.2
frames:
  idle:
    - mqtt.MqttBlockingClient$MqttPublishes.receive
  remoteCall:
    - mqtt.MqttBlockingClient.connect
    - mqtt.MqttBlockingClient.publish
    - mqtt.MqttBlockingClient.subscribe
