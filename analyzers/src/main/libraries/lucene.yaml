# Apache Lucene.
name: lucene
packages: [org.apache.lucene]
checkedWith:
  - org.apache.lucene:lucene-core:9.12.3
frames:
  idle:
    - search.ControlledRealTimeReopenThread.run
  batch:
    - index.ConcurrentMergeScheduler$MergeThread.run
    - index.IndexWriter.forceMerge
    - index.IndexWriter.addIndexes
