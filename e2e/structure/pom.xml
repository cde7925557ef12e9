<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.kubestall</groupId>
    <artifactId>kubestall-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>kubestall-structure</artifactId>
  <description>Checks the compiled modules: their layers, and the Java types that were released.</description>

  <dependencies>
    <!-- These three bring every other module, so that all are compiled first. -->
    <dependency>
      <groupId>io.kubestall</groupId>
      <artifactId>kubestall-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.kubestall</groupId>
      <artifactId>kubestall-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.kubestall</groupId>
      <artifactId>kubestall-operator</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.kubestall</groupId>
      <artifactId>kubestall-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
