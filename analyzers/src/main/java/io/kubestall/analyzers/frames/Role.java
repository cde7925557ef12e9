package io.kubestall.analyzers.frames;

import java.util.List;

/**
 * What a frame, a thread's name or an awaited object says about a thread. A library file spells
 * these in camel case, and docs/libraries.md describes each for its authors.
 */
public enum Role {
  // Ways of being idle.

  /** Waits, or spins, for its next task, message, connection or request. */
  IDLE,
  /** Waits for whatever the peer may send, for as long as that takes. */
  LONG_POLL,
  /** A loop that keeps a core busy on purpose, also while it calls the application. */
  SPINS_BY_DESIGN,
  /** Named like a wait for more work. This counts only where nothing better tells. */
  SOUNDS_IDLE,
  /** Wakes now and then to do a small job. */
  CHORE,

  // Units of work, which should end.

  REQUEST,
  /** Handles a message, or runs a job or one turn of a periodic task. */
  UNIT_OF_WORK,
  START_UP,

  /** Computes for as long as its data lasts. */
  BATCH,
  /** A thread whose name describes its current work. */
  NAMED_FOR_WORK,

  // Kinds of thread.

  POOL_WORKER,
  FORK_JOIN,
  /** Of a pool that is there for blocking work and grows for it, so one wait is no sign. */
  MAY_BLOCK,
  EVENT_LOOP,
  /** Reads and writes channels that never block. */
  NON_BLOCKING_IO,
  /** Runs a task of a scheduled executor. */
  SCHEDULED,
  /** Runs a stage of a CompletableFuture. */
  ASYNC_STAGE,
  MAIN,
  /** A virtual thread that blocks without giving up its carrier. */
  PINNED,
  CARRIER,
  /** Runs the shutdown hooks, and waits for them. */
  SHUTDOWN_HOOKS,
  SHUTDOWN_HOOK,

  // Calls.

  DATABASE_CALL,
  HTTP_CALL,
  /** Any other call that waits for a network peer. */
  REMOTE_CALL,
  /** Blocks on asynchronous work of any kind, as a future does. */
  AWAITS_TASK,
  /** Sleeps between attempts. */
  RETRY,
  /** Waits, or spins, for room in a queue or a ring buffer. */
  FULL_QUEUE,
  /** Empties such a queue. */
  QUEUE_CONSUMER,
  LOGGING,
  /** Reads what a child process prints. */
  CHILD_OUTPUT,
  /** Only locks, borrows or sleeps for its caller. */
  WRAPPER,

  // Pools of connections and objects.

  DATABASE_LEASE,
  HTTP_LEASE,
  OBJECT_LEASE,
  /** Opens a connection for a pool. */
  OPENS_CONNECTION,
  /** Keeps a database connection, whatever it calls meanwhile. */
  TRANSACTION,

  // Signatures of endless loops.

  REGEX,
  /** Walks the links of a map that is not thread-safe. */
  UNSAFE_MAP,

  // Objects that threads wait on.

  /** A lock that its owner may take again, and that dumps list under that owner. */
  REENTRANT_LOCK,
  /** A lock that no dump lists under its owner. */
  OWNERLESS_LOCK,
  /** The result of a task that is due later. */
  TIMER,
  /** A class that is generated into the application's packages, and is not its code. */
  GENERATED,
  /** Made for one wait, so a thread that is seen on it twice has not moved. */
  ONE_SHOT;

  public static final List<Role> LEASES = List.of(DATABASE_LEASE, HTTP_LEASE, OBJECT_LEASE);
}
