# MySQL Connector/J.
name: mysql
packages: [com.mysql]
frames:
  databaseCall:
    - com.mysql.**
