# Apache HttpClient 3, 4 and 5.
name: httpclient
packages: [org.apache.http, org.apache.hc, org.apache.commons.httpclient]
frames:
  httpLease:
    - pool.AbstractConnPool.getPoolEntryBlocking
    - tsccm.ConnPoolByRoute.getEntryBlocking
    - io.PoolingHttpClientConnectionManager$*.*
    - httpclient.MultiThreadedHttpConnectionManager.doGetConnection
  httpCall:
    - protocol.HttpRequestExecutor.*
    - io.HttpRequestExecutor.*
    - conn.EofSensorInputStream.read
    - io.EofSensorInputStream.read
    - httpclient.HttpMethodBase.execute
