# Apache Dubbo.
name: dubbo
packages: [org.apache.dubbo, com.alibaba.dubbo]
checkedWith:
  - org.apache.dubbo:dubbo:3.3.7
frames:
  idle:
    - bootstrap.DubboBootstrap.await
    - timer.HashedWheelTimer$Worker.waitForNextTick
  request:
    - rpc.proxy.AbstractProxyInvoker.invoke
  remoteCall:
    - rpc.AsyncRpcResult.get
