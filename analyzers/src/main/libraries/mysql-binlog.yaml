# The MySQL binlog connector.
name: mysql-binlog
packages: [com.github.shyiko.mysql]
frames:
  longPoll:
    - binlog.BinaryLogClient.listenForEventPackets
