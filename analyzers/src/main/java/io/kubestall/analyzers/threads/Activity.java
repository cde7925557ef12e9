package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.frames.Role;

/** A thread's activity, in the broad categories that the thread views show. */
public enum Activity {
  NETWORK_READ("Network Read"),
  NETWORK_WRITE("Network Write"),
  NETWORK("Network"),
  IO_READ("I/O Read"),
  IO_WRITE("I/O Write"),
  IO("I/O"),
  DATABASE("Database"),
  EXTERNAL_PROCESS("External Process"),
  LOCK_WAIT("Lock Wait"),
  SLEEP("Sleep"),
  PARK("Park"),
  COMPUTATION("Computation"),
  UNKNOWN("Unknown");

  private final String label;

  Activity(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  static Activity of(Sighting thread) {
    if (thread.stack().isIn(Role.DATABASE_CALL)) {
      return DATABASE;
    }
    return switch (thread.action()) {
      case SOCKET_READ, ACCEPT, RESPONSE -> NETWORK_READ;
      case SOCKET_WRITE -> NETWORK_WRITE;
      case SELECT, CONNECT, DNS -> NETWORK;
      case FILE_READ, ENTROPY -> IO_READ;
      case FILE_WRITE -> IO_WRITE;
      case FILE_LOCK, FILE_OTHER -> IO;
      case PROCESS -> EXTERNAL_PROCESS;
      case LOCK, READ_LOCK, WRITE_LOCK, OBJECT_WAIT, JOIN -> LOCK_WAIT;
      case SLEEP -> SLEEP;
      case PARK,
          CONDITION,
          PERMIT,
          TASK,
          FUTURE,
          LATCH,
          TERMINATION,
          QUEUE_TAKE,
          QUEUE_PUT,
          NEXT_TASK ->
          PARK;
      case COMPUTE -> COMPUTATION;
      case NATIVE -> UNKNOWN;
    };
  }
}
