# Clients of Consul.
name: consul
packages: [com.orbitz.consul, com.ecwid.consul, org.springframework.cloud.consul]
checkedWith:
  - com.orbitz.consul:consul-client:1.5.3
  - com.ecwid.consul:consul-api:1.4.5
  - org.springframework.cloud:spring-cloud-consul-config:5.1.0
  - org.springframework.cloud:spring-cloud-consul-discovery:5.1.0
frames:
  longPoll:
    # A blocking query has the frames of any other, so only its known callers are listed.
    - config.ConfigWatch.watchConfigKeyValues
    - discovery.ConsulCatalogWatch.catalogServicesWatch
  httpCall:
    - transport.AbstractHttpTransport.executeRequest
