# Lettuce.
name: lettuce
packages: [io.lettuce]
