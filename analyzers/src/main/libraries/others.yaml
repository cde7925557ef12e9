# Libraries of which it is enough to know that they are not the application.
name: others
packages: [clojure, com.fasterxml, com.google.gson, com.google.inject, com.google.protobuf, com.intellij.rt, groovy, io.micrometer, io.opentelemetry, junit, net.bytebuddy, org.apache.commons, org.apache.ibatis, org.apache.maven.surefire, org.codehaus.groovy, org.hibernate, org.jooq, org.junit, org.slf4j, org.testng]
