# Chronicle's queues and event loops.
name: chronicle
packages: [net.openhft]
checkedWith:
  - net.openhft:chronicle-core:2026.5
  - net.openhft:chronicle-threads:2.27ea0
frames:
  idle:
    - threads.BusyPauser.pause
    - threads.BusyTimedPauser.pause
    - threads.LongPauser.pause
    - threads.MilliPauser.pause
    - threads.YieldingPauser.pause
  spinsByDesign:
    - threads.MediumEventLoop.runLoop
