# gRPC.
name: grpc
packages: [io.grpc]
checkedWith:
  - io.grpc:grpc-stub:1.85.1
  - io.grpc:grpc-core:1.85.1
frames:
  idle:
    - internal.ServerImpl.awaitTermination
    - internal.ManagedChannelImpl.awaitTermination
  longPoll:
    - stub.ClientCalls$BlockingResponseStream.*
    - stub.BlockingClientCall.read
    - stub.BlockingClientCall.hasNext
  request:
    # This also runs server-streaming methods, which no frame tells from unary ones.
    - stub.ServerCalls$UnaryServerCallHandler$UnaryServerCallListener.onHalfClose
  unitOfWork:
    - stub.ServerCalls$StreamingServerCallHandler$StreamingServerCallListener.onMessage
  remoteCall:
    - stub.ClientCalls.blocking*UnaryCall
    - stub.BlockingClientCall.write
