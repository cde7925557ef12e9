# gRPC.
name: grpc
packages: [io.grpc]
frames:
  request:
    - stub.ServerCalls$*.*
  remoteCall:
    - stub.ClientCalls.blockingUnaryCall
  longPoll:
    - stub.ClientCalls$BlockingResponseStream.*
