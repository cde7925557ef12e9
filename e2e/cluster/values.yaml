storage:
  s3:
    bucket: recordings
    endpoint: http://s3:9000
    prefix: lab/
    secret: {name: s3}
