# Apache ZooKeeper.
name: zookeeper
packages: [org.apache.zookeeper]
