# Ktor.
name: ktor
packages: [io.ktor]
checkedWith:
  - io.ktor:ktor-server-core-jvm:3.6.1
  - io.ktor:ktor-server-netty-jvm:3.6.1
  - io.ktor:ktor-server-cio-jvm:3.6.1
  - io.ktor:ktor-server-core-jvm:2.3.13
frames:
  idle:
    - netty.NettyApplicationEngine.start
    - cio.CIOApplicationEngine.start
  request:
    - routing.RoutingRoot.executeResult
    - routing.Routing.executeResult
