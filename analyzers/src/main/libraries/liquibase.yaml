# Liquibase.
name: liquibase
packages: [liquibase]
checkedWith:
  - org.liquibase:liquibase-core:4.33.0
frames:
  startUp:
    - liquibase.Liquibase.update
    - lockservice.StandardLockService.waitForLock
  retry:
    - lockservice.StandardLockService.waitForLock
