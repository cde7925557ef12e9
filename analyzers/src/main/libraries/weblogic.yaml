# Oracle WebLogic Server.
name: weblogic
packages: [weblogic]
frames:
  poolWorker:
    - weblogic.work.ExecuteThread.run
    - weblogic.kernel.ExecuteThread.run
  idle:
    - work.ExecuteThread.waitForRequest
    - kernel.ExecuteThread.waitForRequest
    - weblogic.socket.SocketReaderRequest.*
