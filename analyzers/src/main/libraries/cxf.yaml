# Apache CXF.
name: cxf
packages: [org.apache.cxf]
checkedWith:
  - org.apache.cxf:cxf-core:4.2.4
  - org.apache.cxf:cxf-rt-transports-http:4.2.4
frames:
  request:
    - invoker.AbstractInvoker.invoke
  httpCall:
    - http.HTTPConduit$WrappedOutputStream.close
