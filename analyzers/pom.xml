<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.kubestall</groupId>
    <artifactId>kubestall-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>kubestall-analyzers</artifactId>
  <description>Parses evidence, finds the causes of stalls and renders reports.</description>

  <dependencies>
    <dependency>
      <groupId>io.kubestall</groupId>
      <artifactId>kubestall-recording</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.profiler</groupId>
      <artifactId>jfr-converter</artifactId>
      <version>4.5</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
    </dependency>
    <dependency>
      <groupId>io.kubestall</groupId>
      <artifactId>kubestall-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
