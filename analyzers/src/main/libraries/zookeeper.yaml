# Apache ZooKeeper.
name: zookeeper
packages: [org.apache.zookeeper]
checkedWith:
  - org.apache.zookeeper:zookeeper:3.9.6
frames:
  idle:
    - server.ZooKeeperServerMain.runFromConfig
  longPoll:
    - quorum.QuorumCnxManager$RecvWorker.run
    - quorum.Learner.readPacket
    - quorum.LearnerHandler.run
  unitOfWork:
    - zookeeper.ClientCnxn$EventThread.processEvent
  remoteCall:
    - zookeeper.ClientCnxn.submitRequest
  nonBlockingIo:
    - zookeeper.ClientCnxnSocketNIO.doIO
