# Vert.x.
name: vertx
packages: [io.vertx]
