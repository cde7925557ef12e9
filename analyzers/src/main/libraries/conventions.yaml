# What names commonly mean, in any application and any library.
name: conventions
frames:
  wrapper:
    - "*.lock"
    - "*.lockInterruptibly"
    - "*.lockRead"
    - "*.lockWrite"
    - "*.tryLock"
    - "*.readLock"
    - "*.writeLock"
    - "*.acquire*"
    - "*.getConnection"
    - "*.sleep*"
    - "*.pause*"
threads:
  main:
    - main
  chore:
    - "*heartbeat*"
    - "*timer*"
    - "*ticker*"
    - "*watchdog*"
    - "*housekeep*"
    - "*metrics*"
  shutdownHook:
    - "*hook*"
    - "*shutdown*"
  namedForWork:
    - "*start*"
    - "*since*"
    - "*begin*"
    - "*began*"
    - "*begun*"
    - "*tx*"
    - "*trans*"
    - "*req*"
    - "*job*"
    - "*task*"
    - "*order*"
    - "*@*"
    - "*=*"
    - "*/*"
