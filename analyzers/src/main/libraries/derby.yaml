# Apache Derby.
name: derby
packages: [org.apache.derby]
frames:
  databaseCall:
    - org.apache.derby.impl.jdbc.**
