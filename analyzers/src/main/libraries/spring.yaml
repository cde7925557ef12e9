# The Spring Framework and Spring Boot.
name: spring
packages: [org.springframework]
frames:
  transaction:
    - interceptor.TransactionAspectSupport.invokeWithinTransaction
    - support.TransactionTemplate.execute
    - core.JdbcTemplate.execute
  startUp:
    - support.AbstractApplicationContext.refresh
