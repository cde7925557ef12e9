# Scala.
name: scala
packages: [scala]
checkedWith:
  - org.scala-lang:scala-library:2.13.16
  - org.scala-lang:scala-library:2.12.20
frames:
  awaitsTask:
    - concurrent.Await$.result
    - concurrent.Await$.ready
    - impl.Promise$DefaultPromise.tryAwait*
waits:
  future:
    - impl.Promise$DefaultPromise.tryAwait*
