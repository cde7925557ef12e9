# SQLite JDBC.
name: sqlite
packages: [org.sqlite]
frames:
  databaseCall:
    - org.sqlite.**
