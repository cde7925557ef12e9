# Apache Commons Pool.
name: commons-pool
packages: [org.apache.commons.pool, org.apache.commons.pool2]
checkedWith:
  - org.apache.commons:commons-pool2:2.13.1
  - commons-pool:commons-pool:1.6
frames:
  objectLease:
    - impl.GenericObjectPool.borrowObject
    - impl.GenericKeyedObjectPool.borrowObject
  opensConnection:
    - impl.GenericObjectPool.create
    - impl.GenericKeyedObjectPool.create
