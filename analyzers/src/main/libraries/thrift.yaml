# Apache Thrift.
name: thrift
packages: [org.apache.thrift]
checkedWith:
  - org.apache.thrift:libthrift:0.25.0
frames:
  idle:
    # A processor reads the next request itself. While it handles one, the application's frames are above it.
    - thrift.TBaseProcessor.process
    - thrift.TMultiplexedProcessor.process
    - server.TThreadPoolServer.serve
    - server.AbstractNonblockingServer.serve
  request:
    - thrift.ProcessFunction.process
  remoteCall:
    - thrift.TServiceClient.sendBase
    - thrift.TServiceClient.receiveBase
