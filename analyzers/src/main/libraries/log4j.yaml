# Apache Log4j 1 and 2.
name: log4j
packages: [org.apache.log4j, org.apache.logging]
frames:
  logging:
    - org.apache.logging.**
    - org.apache.log4j.**
