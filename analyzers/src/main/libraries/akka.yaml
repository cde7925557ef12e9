# Akka.
name: akka
packages: [akka]
