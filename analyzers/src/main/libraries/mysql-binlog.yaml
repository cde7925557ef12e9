# The MySQL binlog connector.
name: mysql-binlog
packages: [com.github.shyiko.mysql]
checkedWith:
  - com.zendesk:mysql-binlog-connector-java:0.30.1
frames:
  longPoll:
    - binlog.BinaryLogClient.listenForEventPackets
