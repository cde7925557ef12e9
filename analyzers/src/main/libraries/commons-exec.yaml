# Apache Commons Exec, and zt-exec.
name: commons-exec
packages: [org.apache.commons.exec, org.zeroturnaround.exec]
checkedWith:
  - org.apache.commons:commons-exec:1.6.0
  - org.zeroturnaround:zt-exec:1.13.0
frames:
  longPoll:
    # These copy whatever a child prints. The thread that waits for the child is judged.
    - exec.StreamPumper.run
    - exec.stream.StreamPumper.run
  idle:
    - exec.InputStreamPumper.run
    - exec.stream.InputStreamPumper.run
