# Quarkus and SmallRye.
name: quarkus
packages: [io.quarkus, io.smallrye]
