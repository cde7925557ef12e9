# MariaDB Connector/J.
name: mariadb
packages: [org.mariadb]
frames:
  databaseCall:
    - org.mariadb.jdbc.**
