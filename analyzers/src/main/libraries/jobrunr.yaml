# JobRunr.
name: jobrunr
packages: [org.jobrunr]
checkedWith:
  - org.jobrunr:jobrunr:9.0.1
frames:
  unitOfWork:
    - server.BackgroundJobPerformer.runActualJob
