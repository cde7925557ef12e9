<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.kubestall</groupId>
    <artifactId>kubestall-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>kubestall-field</artifactId>
  <description>Programs on real libraries whose true state is known, and what the command has to say of each.</description>

  <properties>
    <!-- Names, or "all". These four are the quick slice. -->
    <field.cases>grpc-no-deadline,dead-consumer,async-join-load,jedis-idle</field.cases>
  </properties>

  <dependencies>
    <!-- The tests run its jar, which has to be built first. -->
    <dependency>
      <groupId>io.kubestall</groupId>
      <artifactId>kubestall-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.kubestall</groupId>
      <artifactId>kubestall-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <field.cases>${field.cases}</field.cases>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>src/**/*.java</include>
              <include>rig/**/*.java</include>
              <include>cases/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
