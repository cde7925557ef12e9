# Spring Batch.
name: spring-batch
packages: [org.springframework.batch]
checkedWith:
  - org.springframework.batch:spring-batch-core:6.1.0
frames:
  batch:
    - step.AbstractStep.execute
  unitOfWork:
    - item.ChunkOrientedTasklet.execute
    - item.ChunkOrientedStep.processNextChunk
