package io.kubestall.analyzers.dump;

import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one JVM at one moment.
 *
 * @param takenAt the time printed with the dump, in the JVM's own unknown zone
 * @param vm the JVM's description of itself, where the format has one
 * @param threads every thread listed, the VM's own included
 * @param reportedDeadlocks the cycles that the JVM itself reported, as indexes into {@code threads}
 * @param listsLockOwners whether owners of java.util.concurrent locks are listed, so that a lock
 *     with no owner here has no live one
 * @param truncated whether the text ended, or stopped being valid JSON, before the dump did
 * @param virtualThreads whether those that are not mounted are among {@code threads}
 */
public record ThreadDump(
    @Nullable LocalDateTime takenAt,
    @Nullable String vm,
    List<JvmThread> threads,
    List<List<Integer>> reportedDeadlocks,
    boolean listsLockOwners,
    boolean truncated,
    VirtualThreads virtualThreads) {
  /** What a dump tells of virtual threads. */
  public enum VirtualThreads {
    NO_SIGN,
    /** The JVM uses them, and the dump shows at most the mounted ones. */
    NOT_LISTED,
    LISTED
  }

  public ThreadDump(
      @Nullable LocalDateTime takenAt,
      @Nullable String vm,
      List<JvmThread> threads,
      List<List<Integer>> reportedDeadlocks,
      boolean listsLockOwners,
      boolean truncated) {
    this(
        takenAt,
        vm,
        threads,
        reportedDeadlocks,
        listsLockOwners,
        truncated,
        VirtualThreads.NO_SIGN);
  }
}
