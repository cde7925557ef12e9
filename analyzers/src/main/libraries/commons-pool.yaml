# Apache Commons Pool.
name: commons-pool
packages: [org.apache.commons.pool, org.apache.commons.pool2]
frames:
  objectLease:
    - impl.GenericObjectPool.borrowObject
    - impl.GenericKeyedObjectPool.borrowObject
