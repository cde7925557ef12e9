# Agents and libraries that trace and measure.
name: agents
packages:
  - io.opentelemetry
  - io.micrometer
  - io.prometheus
  - com.codahale.metrics
  - io.sentry
  - datadog
  - com.newrelic
  - co.elastic.apm
  - org.jacoco
  - org.jolokia
checkedWith:
  - io.opentelemetry:opentelemetry-sdk-common:1.68.0
  - io.opentelemetry:opentelemetry-sdk-trace:1.68.0
  - io.micrometer:micrometer-core:1.18.0
  - io.prometheus:prometheus-metrics-core:1.10.0
  - io.dropwizard.metrics:metrics-core:4.2.40
  - io.sentry:sentry:8.64.0
  - com.datadoghq:dd-java-agent:1.68.1
  - com.newrelic.agent.java:newrelic-api:8.19.0
  - co.elastic.apm:apm-agent-api:1.52.1
  - org.jacoco:org.jacoco.core:0.8.16
  - org.jolokia:jolokia-client-java:2.6.0
frames:
  idle:
    - export.BatchSpanProcessor$Worker.run
  awaitsTask:
    - common.CompletableResultCode.join
