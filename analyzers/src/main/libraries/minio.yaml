# The MinIO client.
name: minio
packages: [io.minio]
checkedWith:
  - io.minio:minio:8.5.17
frames:
  longPoll:
    - minio.S3Base$NotificationResultRecords$*.populate
  httpCall:
    - minio.MinioClient.*
