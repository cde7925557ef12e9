# Scala.
name: scala
packages: [scala]
