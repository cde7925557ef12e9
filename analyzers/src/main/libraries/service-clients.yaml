# Clients that keep threads of their own, whose waits are not the application's.
name: service-clients
packages:
  - com.alibaba.nacos
  - com.alibaba.csp
  - com.netflix.loadbalancer
  - com.netflix.config
  - com.netflix.spectator
  - org.apache.shiro
  - net.sf.ehcache
  - org.eclipse.jgit
  - org.testcontainers
  - org.axonframework
  - io.camunda.client
checkedWith:
  - com.alibaba.nacos:nacos-client:3.2.1
  - com.alibaba.csp:sentinel-core:1.8.10
  - com.netflix.ribbon:ribbon-loadbalancer:2.7.18
  - com.netflix.archaius:archaius-core:0.7.12
  - com.netflix.spectator:spectator-ext-jvm:1.10.6
  - org.apache.shiro:shiro-core:3.0.0
  - net.sf.ehcache:ehcache-core:2.6.11
  - org.eclipse.jgit:org.eclipse.jgit:7.8.1.202611041320-r
  - org.testcontainers:testcontainers-jdbc:2.0.5
  - org.axonframework:axon-messaging:4.13.0
  - io.camunda:camunda-client-java:8.9.0
