# R2DBC's pool and drivers, which block no thread.
name: r2dbc
packages: [io.r2dbc, io.asyncer.r2dbc]
checkedWith:
  - org.postgresql:r2dbc-postgresql:1.1.3.RELEASE
  - io.asyncer:r2dbc-mysql:1.4.3
