package io.kubestall.analyzers.frames;

import io.kubestall.analyzers.dump.Frame;
import java.util.HashMap;
import java.util.Map;

/** Whose code a frame runs. Whatever is not known as the JDK or a framework is the application. */
public enum Origin {
  APPLICATION,
  FRAMEWORK,
  JDK;

  private static final String[] JDK_PACKAGES = {
    "java.",
    "javax.",
    "jdk.",
    "sun.",
    "com.sun.",
    "openj9.",
    "com.ibm.oti.",
    "com.ibm.lang.",
    "com.ibm.jvm.",
    "apple."
  };

  private static final String[] FRAMEWORK_PACKAGES =
      """
      akka. ch.qos.logback. clojure. com.alibaba.druid. com.amazonaws. com.fasterxml. com.google.common.
      com.google.gson. com.google.inject. com.google.protobuf. com.ibm.db2. com.ibm.ws. com.intellij.rt.
      com.mchange. com.microsoft.sqlserver. com.mongodb. com.mysql. com.rabbitmq. com.zaxxer. feign.
      groovy. io.agroal. io.grpc. io.lettuce. io.micrometer. io.micronaut. io.netty.
      io.opentelemetry. io.quarkus. io.reactivex. io.smallrye. io.undertow. io.vertx. jakarta.
      junit. kotlin. kotlinx. net.bytebuddy. okhttp3. okio. oracle. org.apache.activemq.
      org.apache.catalina. org.apache.commons. org.apache.coyote. org.apache.hc. org.apache.http.
      org.apache.ibatis. org.apache.jasper. org.apache.juli. org.apache.kafka. org.apache.log4j.
      org.apache.logging. org.apache.maven.surefire. org.apache.pekko. org.apache.tomcat.
      org.apache.zookeeper. org.codehaus.groovy. org.eclipse.jetty. org.glassfish. org.h2.
      org.hibernate. org.hsqldb. org.jboss. org.jooq. org.junit. org.mariadb. org.mortbay.
      org.postgresql. org.quartz. org.slf4j. org.springframework. org.sqlite. org.testng. org.xnio.
      reactor. redis.clients. retrofit2. scala. software.amazon. weblogic.
      """
          .strip()
          .replace('\n', ' ')
          .split(" ", -1);

  private static final Map<String, Origin> BY_PACKAGE = new HashMap<>();
  private static final int LONGEST;

  static {
    for (String name : JDK_PACKAGES) {
      BY_PACKAGE.put(name, JDK);
    }
    for (String name : FRAMEWORK_PACKAGES) {
      BY_PACKAGE.put(name, FRAMEWORK);
    }
    int longest = 0;
    for (String name : BY_PACKAGE.keySet()) {
      longest = Math.max(longest, name.length());
    }
    LONGEST = longest;
  }

  public static Origin of(Frame frame) {
    String name = frame.className();
    for (int end = name.indexOf('.') + 1;
        end > 0 && end <= LONGEST;
        end = name.indexOf('.', end) + 1) {
      Origin known = BY_PACKAGE.get(name.substring(0, end));
      if (known != null) {
        return known;
      }
    }
    return name.contains(".shaded.") ? FRAMEWORK : APPLICATION;
  }
}
