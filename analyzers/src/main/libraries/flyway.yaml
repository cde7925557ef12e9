# Flyway.
name: flyway
packages: [org.flywaydb]
checkedWith:
  - org.flywaydb:flyway-core:13.13.0
frames:
  startUp:
    - core.Flyway.migrate
  retry:
    - strategy.RetryStrategy.doWithRetries
    - database.InsertRowLock.doLock
