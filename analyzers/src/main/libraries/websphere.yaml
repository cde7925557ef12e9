# IBM WebSphere and Liberty.
# Not checked: its jars are not public.
name: websphere
packages:
  - com.ibm.ws
  - com.ibm.wsspi
  - com.ibm.websphere
  - com.ibm.ejs
  - com.ibm.io.async
  - io.openliberty
frames:
  poolWorker:
    - ws.util.ThreadPool$Worker.run
  idle:
    - ws.util.ThreadPool.getTask
