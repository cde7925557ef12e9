# OpenFeign.
name: feign
packages: [feign]
