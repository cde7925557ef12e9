# Apache HttpClient 3, 4 and 5, and its asynchronous clients.
name: httpclient
packages: [org.apache.http, org.apache.hc, org.apache.commons.httpclient]
checkedWith:
  - org.apache.httpcomponents:httpclient:4.5.14
  - org.apache.httpcomponents:httpcore:4.4.16
  - org.apache.httpcomponents:httpcore-nio:4.4.16
  - org.apache.httpcomponents.client5:httpclient5:5.4.4
  - org.apache.httpcomponents.core5:httpcore5:5.3.4
  - commons-httpclient:commons-httpclient:3.1
frames:
  httpLease:
    - pool.AbstractConnPool.getPoolEntryBlocking
    - tsccm.ConnPoolByRoute.getEntryBlocking
    - io.PoolingHttpClientConnectionManager$*.get
    - httpclient.MultiThreadedHttpConnectionManager.doGetConnection
  opensConnection:
    - conn.DefaultHttpClientConnectionOperator.connect
    - io.DefaultHttpClientConnectionOperator.connect
  httpCall:
    - protocol.HttpRequestExecutor.*
    - io.HttpRequestExecutor.*
    - conn.EofSensorInputStream.read
    - io.EofSensorInputStream.read
    - httpclient.HttpMethodBase.execute
    - http.concurrent.BasicFuture.get
    - core5.concurrent.BasicFuture.get
  retry:
    - execchain.ServiceUnavailableRetryExec.execute
  eventLoop:
    - reactor.AbstractIOReactor.execute
    - reactor.SingleCoreIOReactor.doExecute
waits:
  future:
    - http.concurrent.BasicFuture.get
    - core5.concurrent.BasicFuture.get
