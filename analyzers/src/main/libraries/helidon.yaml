# Helidon.
name: helidon
packages: [io.helidon]
checkedWith:
  - io.helidon.webserver:helidon-webserver:4.5.0
  - io.helidon.webserver:helidon-webserver-http2:4.5.0
  - io.helidon.webserver:helidon-webserver-websocket:4.5.0
  - io.helidon.webclient:helidon-webclient-api:4.5.0
frames:
  idle:
    - http1.Http1Prologue.readPrologue
    - http2.Http2Connection.readFrame
  longPoll:
    - websocket.WsConnection.readFrame
  request:
    - http1.Http1Connection.route
    - http2.Http2ServerStream.handle
  httpCall:
    - api.ClientRequestBase.request
    - api.ClientRequestBase.submit
