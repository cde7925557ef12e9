# Build tools, test runners and wrappers, whose main class is not the application's.
name: launchers
packages:
  - org.apache.maven
  - org.codehaus.plexus
  - org.codehaus.mojo
  - org.apache.tools.ant
  - sbt
  - xsbt
  - xsbti
  - junit
  - org.junit
  - org.testng
  - org.scalatest
  - org.spockframework
  - spock
  - io.cucumber
  - org.openjdk.jmh
  - org.apache.felix
  - org.apache.karaf
  - org.osgi
  - org.eclipse.osgi
  - org.eclipse.equinox
  - picocli
checkedWith:
  - org.apache.maven:maven-core:3.10.2
  - org.codehaus.plexus:plexus-utils:4.2.0
  - org.codehaus.mojo:exec-maven-plugin:3.5.1
  - org.apache.ant:ant:1.10.18
  - org.scala-sbt:launcher:1.4.4
  - org.scala-sbt:test-interface:1.0
  - junit:junit:4.13.2
  - org.testng:testng:7.12.0
  - org.scalatest:scalatest-funsuite_2.13:3.2.20
  - org.spockframework:spock-core:2.5-groovy-5.0
  - io.cucumber:cucumber-core:8.1.0
  - org.openjdk.jmh:jmh-core:1.37
  - org.apache.felix:org.apache.felix.webconsole:5.0.18
  - org.apache.karaf:org.apache.karaf.client:4.4.11
  - org.eclipse.platform:org.eclipse.osgi:3.24.300
  - info.picocli:picocli:4.7.7
frames:
  idle:
    - exec.ExecJavaMojo.joinThread
  batch:
    - runner.BenchmarkHandler$BenchmarkTask.call
