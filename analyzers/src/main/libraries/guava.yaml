# Google Guava.
name: guava
packages: [com.google.common]
frames:
  awaitsTask:
    - concurrent.AbstractFuture.get
waits:
  future:
    - concurrent.AbstractFuture.get
