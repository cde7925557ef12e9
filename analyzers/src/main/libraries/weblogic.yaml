# Oracle WebLogic Server.
# Not checked: its jars are not public.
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
