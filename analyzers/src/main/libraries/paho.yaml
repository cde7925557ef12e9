# Eclipse Paho, for MQTT 3 and 5.
name: paho
packages: [org.eclipse.paho]
checkedWith:
  - org.eclipse.paho:org.eclipse.paho.client.mqttv3:1.2.5
  - org.eclipse.paho:org.eclipse.paho.mqttv5.client:1.2.5
frames:
  idle:
    - internal.ClientState.get
  longPoll:
    - wire.MqttInputStream.readMqttWireMessage
    - websocket.WebSocketReceiver.run
  unitOfWork:
    - internal.CommsCallback.deliverMessage
  remoteCall:
    - internal.Token.waitForResponse
    - internal.Token.waitUntilSent
