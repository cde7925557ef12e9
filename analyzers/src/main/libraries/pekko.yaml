# Apache Pekko.
name: pekko
packages: [org.apache.pekko]
