# AsyncHttpClient.
name: async-http-client
packages: [org.asynchttpclient, com.ning.http]
checkedWith:
  - org.asynchttpclient:async-http-client:3.0.14
  - com.ning:async-http-client:1.9.40
frames:
  httpCall:
    - netty.NettyResponseFuture.get
    - future.NettyResponseFuture.get
  httpLease:
    - channel.MaxConnectionSemaphore.acquireChannelLock
    - channel.PerHostConnectionSemaphore.acquireChannelLock
    - channel.CombinedConnectionSemaphore.acquireChannelLock
