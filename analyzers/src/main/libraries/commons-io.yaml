# Apache Commons IO.
name: commons-io
packages: [org.apache.commons.io]
checkedWith:
  - commons-io:commons-io:2.22.0
frames:
  idle:
    - input.Tailer.run
    - monitor.FileAlterationMonitor.run
