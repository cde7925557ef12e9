package io.kubestall.analyzers.frames;

/** What the top of a stack is doing. */
public enum Action {
  COMPUTE("computing"),
  NATIVE("in native code"),
  PARK("parked"),
  OBJECT_WAIT("in Object.wait"),
  CONDITION("waiting on a condition"),
  SLEEP("sleeping"),
  LOCK("waiting for a lock"),
  READ_LOCK("waiting for a read lock"),
  WRITE_LOCK("waiting for a write lock"),
  PERMIT("waiting for a permit"),
  JOIN("waiting for a thread to end"),
  TASK("waiting on a future"),
  FUTURE("waiting on a future"),
  LATCH("waiting on a latch"),
  TERMINATION("waiting for a pool to end"),
  QUEUE_TAKE("waiting on an empty queue"),
  QUEUE_PUT("waiting on a full queue"),
  NEXT_TASK("waiting for work"),
  ACCEPT("accepting connections"),
  SELECT("waiting for events"),
  SOCKET_READ("in a socket read"),
  SOCKET_WRITE("in a socket write"),
  CONNECT("in a socket connect"),
  DNS("in a DNS lookup"),
  RESPONSE("waiting for an HTTP response"),
  FILE_READ("in a file read"),
  FILE_WRITE("in a file or stdout write"),
  FILE_LOCK("waiting for a file lock"),
  FILE_OTHER("in a file operation"),
  ENTROPY("in an entropy read"),
  PROCESS("waiting for a child process");

  private final String phrase;

  Action(String phrase) {
    this.phrase = phrase;
  }

  public boolean isLocking() {
    return this == LOCK || this == READ_LOCK || this == WRITE_LOCK;
  }

  /** Whether it waits for something outside the JVM. */
  public boolean isIo() {
    return switch (this) {
      case SOCKET_READ, SOCKET_WRITE, CONNECT, DNS, RESPONSE -> true;
      case FILE_READ, FILE_WRITE, FILE_LOCK, FILE_OTHER, ENTROPY, PROCESS -> true;
      default -> false;
    };
  }

  /** Whether it is a wait that another thread ends, other than by leaving a lock or by ending. */
  public boolean isHandOff() {
    return switch (this) {
      case PARK, OBJECT_WAIT, CONDITION, PERMIT, TASK, FUTURE, LATCH, QUEUE_TAKE, QUEUE_PUT -> true;
      default -> false;
    };
  }

  /** Whether it waits on a TCP connection. */
  public boolean isOnConnection() {
    return this == SOCKET_READ || this == SOCKET_WRITE || this == CONNECT || this == RESPONSE;
  }

  /** Words that complete "the thread is". */
  public String phrase() {
    return phrase;
  }
}
