# Micronaut.
name: micronaut
packages: [io.micronaut]
