# The spymemcached and XMemcached clients.
name: memcached
packages: [net.spy.memcached, net.rubyeye.xmemcached, com.google.code.yanf4j]
checkedWith:
  - net.spy:spymemcached:2.12.3
  - com.googlecode.xmemcached:xmemcached:2.4.8
frames:
  remoteCall:
    - memcached.internal.OperationFuture.get
    - memcached.internal.GetFuture.get
    - memcached.internal.BulkGetFuture.get
    - xmemcached.XMemcachedClient.latchWait
