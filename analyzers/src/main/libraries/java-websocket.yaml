# Java-WebSocket.
name: java-websocket
packages: [org.java_websocket]
checkedWith:
  - org.java-websocket:Java-WebSocket:1.6.0
frames:
  longPoll:
    - java_websocket.client.WebSocketClient.run
  unitOfWork:
    - server.WebSocketServer$WebSocketWorker.doDecode
  remoteCall:
    - java_websocket.client.WebSocketClient.connectBlocking
