# Hibernate.
name: hibernate
packages: [org.hibernate]
checkedWith:
  - org.hibernate.orm:hibernate-core:7.4.17.Final
