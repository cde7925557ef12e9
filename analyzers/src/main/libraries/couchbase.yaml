# The Couchbase client.
name: couchbase
packages: [com.couchbase.client]
checkedWith:
  - com.couchbase.client:java-client:3.13.1
frames:
  remoteCall:
    - client.java.AsyncUtils.block
