# H2.
name: h2
packages: [org.h2]
checkedWith:
  - com.h2database:h2:2.3.232
frames:
  databaseCall:
    - org.h2.jdbc.**
