package io.kubestall.analyzers.waits;

import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.threads.Sighting;
import org.jspecify.annotations.Nullable;

/**
 * One thread waits for another.
 *
 * @param lock what it waits on, where the dump names it
 * @param inferred whether the owner was deduced from the stacks, as the dump does not name it
 */
public record Edge(
    Sighting waiter, Sighting owner, @Nullable Lock lock, Kind kind, boolean inferred) {

  /** What the waiter needs from the owner. */
  public enum Kind {
    MONITOR,
    /** A java.util.concurrent lock, held exclusively. */
    LOCK,
    /** A read-write lock that the owner holds for reading. */
    READ_LOCK,
    CLASS_INIT,
    JOIN,
    /** The result of a task that the owner runs. */
    TASK,
    /** The end of a wait on a future, latch, permit or queue, which is up to the owner. */
    HAND_OFF,
    /** A pooled connection. */
    LEASE,
    /** The waiter is the carrier to which the owner is pinned. */
    CARRIER
  }

  /** Whether the owner holds something that only one thread at a time can have. */
  public boolean isLock() {
    return kind == Kind.MONITOR
        || kind == Kind.LOCK
        || kind == Kind.READ_LOCK
        || kind == Kind.CLASS_INIT;
  }
}
