# SQLite JDBC.
name: sqlite
packages: [org.sqlite]
checkedWith:
  - org.xerial:sqlite-jdbc:3.54.1.0
frames:
  databaseCall:
    - org.sqlite.**
