# What names commonly mean, in any application and any library. A method's name counts only in the
# application's top frame and in the frame that it calls. Inside a unit of work, the application's
# own names count for nothing.
name: conventions
frames:
  wrapper: ["*.lock", "*.lockInterruptibly", "*.lockRead", "*.lockWrite", "*.tryLock", "*.readLock", "*.writeLock",
    "*.acquire*", "*.getConnection", "*.sleep*", "*.*Sleep", "*.pause*"]
  longPoll: ["*.*longPoll*", "*.poll", "*.watch", "*.watchFor*", "*.listen", "*.listenFor*", "*.follow*", "*.tail", "*.subscribeTo*",
    "*.await*Update*", "*.await*Change*", "*.waitFor*Update*", "*.waitFor*Change*", "*.pollFor*", "*.getUpdates",
    "*.streamEvents", "*.readEvents"]
  soundsIdle: [
    # Waits for the next message.
    "*.receive*", "*.recv*", "*.poll*", "*.take*", "*.dequeue*", "*.next*", "*.hasNext", "*.consume*", "*.accept*",
    "*.listen*", "*.subscribe*", "*.watch*", "*.monitor*", "*.pump*", "*.idle*", "*.keepAlive*",
    "*.read*Request", "*.read*Command", "*.read*Message", "*.read*Event", "*.read*Frame", "*.read*Packet",
    "*.await*Request*", "*.await*Message*", "*.await*Event*", "*.await*Work*", "*.await*Task",
    "*.waitFor*Request*", "*.waitFor*Message*", "*.waitFor*Event*", "*.waitFor*Work*", "*.waitFor*Task",
    # Runs for as long as a connection, a stream or the JVM lives.
    "*.run", "*.*Loop", "*.serve*", "*.handle", "*.handleClient", "*.handleConnection", "*.supervise*", "*.join",
    "*.blockLast", "*.blockingLast", "*.blockingSubscribe", "*.blockingForEach", "*.forEachRemaining",
    "*.await*Terminat*", "*.await*Shutdown", "*.await*Stop*", "*.await*Close*", "*.await*Exit", "*.blockUntilShutdown",
    "*.waitFor*Terminat*", "*.waitFor*Shutdown", "*.waitFor*Stop*", "*.waitFor*Exit", "*.waitUntil*Stop*", "*.*Forever"]
  retry: ["*.*retry*", "*.*retries*", "*.*backoff*", "*.reconnect*", "*.connect*", "*.waitFor*", "*.waitUntil*", "*.await*"]
threads:
  main: [main]
  chore: ["*heartbeat*", "*timer*", "*ticker*", "*watchdog*", "*housekeep*", "*metrics*"]
  shutdownHook: ["*hook*", "*shutdown*"]
  namedForWork: ["*start*", "*since*", "*begin*", "*began*", "*begun*", "*tx*", "*trans*", "*req*", "*job*", "*task*",
    "*order*", "*@*", "*=*", "*/*"]
  longPoll: ["*long*poll*", "*watch*"]
  # These count only for a bare socket read outside any unit of work, which looks the same whether an answer is due or not.
  soundsIdle: ["*listen*", "*receiv*", "*subscri*", "*monitor*", "*keep*alive*", "*pump*", "*gobbler*", "*heartbeat*",
    "*reader*", "*read*loop*", "*inbound*", "*incoming*", "*connection*", "*session*"]
objects:
  generated: ["*Grpc$*Stub"]
