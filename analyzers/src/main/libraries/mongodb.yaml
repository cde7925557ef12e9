# The MongoDB driver.
name: mongodb
packages: [com.mongodb, org.bson]
checkedWith:
  - org.mongodb:bson:5.15.0
  - org.mongodb:mongodb-driver-sync:5.15.0
  - org.mongodb:mongodb-driver-core:5.15.0
frames:
  longPoll:
    # A tailable cursor has the frames of any other, so only change streams are listed.
    - connection.DefaultServerMonitor$*.run
    - internal.MongoChangeStreamCursorImpl.hasNext
    - internal.MongoChangeStreamCursorImpl.next
    - internal.MongoChangeStreamCursorImpl.tryNext
    - operation.ChangeStreamBatchCursor.hasNext
    - operation.ChangeStreamBatchCursor.next
    - operation.ChangeStreamBatchCursor.tryNext
  databaseCall:
    - connection.DefaultServerConnection.command
  remoteCall:
    - connection.BaseCluster.selectServer
  databaseLease:
    - connection.DefaultConnectionPool.get
  opensConnection:
    - connection.InternalStreamConnection.open
