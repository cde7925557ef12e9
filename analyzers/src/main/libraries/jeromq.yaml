# JeroMQ.
name: jeromq
packages: [zmq, org.zeromq]
checkedWith:
  - org.zeromq:jeromq:0.6.0
frames:
  longPoll:
    # A REQ socket that waits for its reply has these frames too.
    - zmq.SocketBase.recv
    - zmq.ZMQ.poll
    - zmq.ZMQ.proxy
  remoteCall:
    - zmq.SocketBase.send
