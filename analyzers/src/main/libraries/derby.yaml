# Apache Derby.
name: derby
packages: [org.apache.derby]
checkedWith:
  - org.apache.derby:derby:10.16.1.1
frames:
  databaseCall:
    - org.apache.derby.impl.jdbc.**
