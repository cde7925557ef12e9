package io.kubestall.analyzers.dump;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread in one dump. Names may repeat, so tell threads apart by position or by id.
 *
 * @param id {@code Thread.threadId()}
 * @param nativeId the operating system's id
 * @param cpu CPU time since the thread started
 * @param elapsed wall time since the thread started
 * @param stack the innermost frame first
 * @param awaited what it is blocked on, where the dump says
 * @param held the locks it holds; a monitor released by {@code Object.wait} is not among them
 * @param carries the id of the virtual thread that is mounted on this one
 */
public record JvmThread(
    String name,
    @Nullable Long id,
    @Nullable Long nativeId,
    Kind kind,
    boolean daemon,
    State state,
    @Nullable Duration cpu,
    @Nullable Duration elapsed,
    List<Frame> stack,
    @Nullable Awaited awaited,
    List<HeldLock> held,
    @Nullable Long carries) {

  /** Who runs the thread. */
  public enum Kind {
    PLATFORM,
    VIRTUAL,
    /** Collector, compiler and other threads that run no Java code. */
    VM
  }

  /** {@link Thread.State}, or UNKNOWN where the dump gives none. */
  public enum State {
    NEW,
    RUNNABLE,
    BLOCKED,
    WAITING,
    TIMED_WAITING,
    TERMINATED,
    UNKNOWN
  }
}
