# GlassFish, Grizzly and Jersey.
name: glassfish
packages: [org.glassfish]
