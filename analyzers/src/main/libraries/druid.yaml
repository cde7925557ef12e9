# Alibaba Druid.
name: druid
packages: [com.alibaba.druid]
frames:
  databaseLease:
    - pool.DruidDataSource.takeLast
    - pool.DruidDataSource.pollLast
