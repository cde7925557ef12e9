# Alibaba Druid.
name: druid
packages: [com.alibaba.druid]
checkedWith:
  - com.alibaba:druid:1.2.28
frames:
  databaseLease:
    - pool.DruidDataSource.takeLast
    - pool.DruidDataSource.pollLast
  opensConnection:
    - pool.DruidAbstractDataSource.createPhysicalConnection
