package io.kubestall.analyzers.dump;

import org.jspecify.annotations.Nullable;

/**
 * A lock that a thread holds.
 *
 * @param depth the index of the frame that entered the monitor; null for java.util.concurrent locks
 *     and where the dump does not say
 */
public record HeldLock(Lock lock, @Nullable Integer depth) {}
