# Armeria.
name: armeria
packages: [com.linecorp.armeria]
checkedWith:
  - com.linecorp.armeria:armeria:1.32.5
frames:
  idle:
    - armeria.server.Server.blockUntilShutdown
  request:
    - server.HttpServerHandler.handleRequest
    - annotation.DefaultAnnotatedService.invoke
  httpCall:
    - client.DefaultBlockingWebClient.execute
