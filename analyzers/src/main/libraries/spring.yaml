# The Spring Framework and Spring Boot.
name: spring
packages: [org.springframework]
checkedWith:
  - org.springframework:spring-context:6.2.12
  - org.springframework:spring-tx:6.2.12
  - org.springframework:spring-jdbc:6.2.12
  - org.springframework:spring-web:6.2.12
  - org.springframework:spring-webmvc:6.2.12
  - org.springframework:spring-jms:6.2.12
  - org.springframework:spring-messaging:6.2.12
  - org.springframework.boot:spring-boot:3.5.16
  - org.springframework.retry:spring-retry:2.0.11
  - org.springframework:spring-core:7.0.11
frames:
  idle:
    - netty.NettyWebServer$1.run
    - destination.JmsDestinationAccessor.receiveFromConsumer
  request:
    - servlet.DispatcherServlet.doDispatch
  scheduled:
    - support.ScheduledMethodRunnable.run
  unitOfWork:
    - support.ScheduledMethodRunnable.run
    - jms.listener.AbstractMessageListenerContainer.invokeListener
  startUp:
    - support.AbstractApplicationContext.refresh
  transaction:
    - interceptor.TransactionAspectSupport.invokeWithinTransaction
    - support.TransactionTemplate.execute
    - core.JdbcTemplate.execute
  httpCall:
    - client.AbstractClientHttpRequest.execute
  retry:
    - backoff.FixedBackOffPolicy.doBackOff
    - backoff.ExponentialBackOffPolicy.backOff
    - backoff.UniformRandomBackOffPolicy.doBackOff
    - support.RetryTemplate.doExecute
    - core.retry.RetryTemplate.execute
