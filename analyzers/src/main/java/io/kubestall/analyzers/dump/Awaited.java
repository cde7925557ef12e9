package io.kubestall.analyzers.dump;

import org.jspecify.annotations.Nullable;

/**
 * What a thread is blocked on. Some formats name the owner here; the others list the lock under it.
 */
public record Awaited(How how, Lock lock, @Nullable Long ownerId, @Nullable String ownerName) {

  /** The mechanism of the wait. */
  public enum How {
    /** Entering a monitor, or taking it back after {@code Object.wait}. */
    MONITOR_ENTER,
    OBJECT_WAIT,
    PARK,
    /**
     * Another thread is initializing the class, which is the lock's id and class name. Both are
     * empty where the dump does not name the class.
     */
    CLASS_INIT
  }
}
