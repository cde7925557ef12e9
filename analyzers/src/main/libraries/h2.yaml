# H2.
name: h2
packages: [org.h2]
frames:
  databaseCall:
    - org.h2.jdbc.**
