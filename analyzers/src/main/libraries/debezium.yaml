# Debezium.
name: debezium
packages: [io.debezium]
checkedWith:
  - io.debezium:debezium-core:3.0.8.Final
  - io.debezium:debezium-embedded:3.0.8.Final
frames:
  idle:
    - base.ChangeEventQueue.poll
    - async.AsyncEmbeddedEngine.runTasksPolling
  fullQueue:
    - base.ChangeEventQueue.doEnqueue
