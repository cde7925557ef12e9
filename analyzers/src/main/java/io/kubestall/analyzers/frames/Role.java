package io.kubestall.analyzers.frames;

import java.util.List;

/** What a frame says about the thread, wherever it stands in the stack. */
public enum Role {
  POOL_WORKER,
  FORK_JOIN,
  /** Runs a task of a scheduled executor. */
  SCHEDULED,
  /** Runs a stage of a CompletableFuture. */
  ASYNC_STAGE,
  /** A framework's wait for its next task, connection or request. */
  IDLE,
  /** Serves a request. */
  REQUEST,
  EVENT_LOOP,
  /** Runs a task of a Reactor scheduler; the thread's name says whether it may block. */
  REACTOR_TASK,
  DATABASE_LEASE,
  HTTP_LEASE,
  OBJECT_LEASE,
  DATABASE_CALL,
  /** Keeps a database connection, whatever it calls meanwhile. */
  TRANSACTION,
  HTTP_CALL,
  /** Waits for whatever the peer may send, for as long as that takes. */
  LISTENER,
  LOGGING,
  REGEX,
  /** Walks the links of a map that is not thread-safe. */
  UNSAFE_MAP,
  /** A virtual thread that blocks without giving up its carrier. */
  PINNED,
  CARRIER,
  SHUTDOWN_HOOKS;

  public static final List<Role> LEASES = List.of(DATABASE_LEASE, HTTP_LEASE, OBJECT_LEASE);
}
