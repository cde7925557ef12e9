# The MongoDB driver.
name: mongodb
packages: [com.mongodb]
frames:
  longPoll:
    - connection.DefaultServerMonitor$*.*
