# OkHttp, Okio and Retrofit.
name: okhttp
packages: [okhttp3, okio, retrofit2]
frames:
  httpCall:
    - http.CallServerInterceptor.intercept
  longPoll:
    - http2.Http2Reader.nextFrame
