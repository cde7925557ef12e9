# The Neo4j driver.
name: neo4j
packages: [org.neo4j.driver, org.neo4j.bolt.connection]
checkedWith:
  - org.neo4j.driver:neo4j-java-driver:6.3.0
  - org.neo4j.bolt:neo4j-bolt-connection:2.0.0
frames:
  remoteCall:
    - driver.internal.util.Futures.blockingGet
  retry:
    - retry.ExponentialBackoffRetryLogic.sleep
