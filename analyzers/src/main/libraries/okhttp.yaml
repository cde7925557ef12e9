# OkHttp, Okio and Retrofit.
name: okhttp
packages: [okhttp3, okio, retrofit2, com.squareup.okhttp]
checkedWith:
  - com.squareup.okhttp3:okhttp-jvm:5.5.1
  - com.squareup.okhttp3:okhttp-sse:5.5.1
  - com.squareup.okio:okio-jvm:3.10.2
  - com.squareup.retrofit2:retrofit:2.11.0
  - com.squareup.okhttp:okhttp:2.7.5
frames:
  idle:
    - concurrent.TaskRunner.awaitTaskToRun
    - okio.AsyncTimeout$Watchdog.run
  longPoll:
    - http2.Http2Reader.nextFrame
    - ServerSentEventReader.processNextEvent
    - ws.WebSocketReader.processNextFrame
  httpCall:
    - RealCall.getResponseWithInterceptorChain*
    - http.CallServerInterceptor.intercept
    - okhttp.Call.getResponse
    # Only a body of known length is owed. Any other may be a stream of events.
    - http1.Http1ExchangeCodec$FixedLengthSource.read
