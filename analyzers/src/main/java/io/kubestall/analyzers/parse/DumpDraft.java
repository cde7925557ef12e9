package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.HeldLock;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.dump.ThreadDump.VirtualThreads;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has been read of one dump. */
final class DumpDraft {
  private final List<ThreadDraft> threads = new ArrayList<>();

  /** Blocked on no monitor that the dump names. */
  private final List<ThreadDraft> suspects = new ArrayList<>();

  private final Set<Long> ids = new HashSet<>();
  private final MemoryBudget budget;
  private int indexed;
  private long highestId = Long.MIN_VALUE;
  private boolean hasJdkThreads;
  private boolean usesVirtualThreads;

  final DeadlockReport deadlocks;
  @Nullable LocalDateTime takenAt;
  @Nullable String vm;
  boolean listsLockOwners;
  boolean listsVirtualThreads;
  boolean truncated;

  /** Whether its start was marked, as that of a few threads in a log message is not. */
  boolean announced;

  DumpDraft(StackPool pool) {
    budget = pool.budget();
    deadlocks = new DeadlockReport(pool);
  }

  void add(ThreadDraft thread) throws UnusableInputException {
    thread.settle();
    threads.add(thread);
    if (thread.state == State.BLOCKED && thread.awaited == null && !thread.held.isEmpty()) {
      suspects.add(thread);
    }
    if (thread.id != null) {
      highestId = Math.max(highestId, thread.id);
    }
    hasJdkThreads |=
        thread.name.equals("Reference Handler") || thread.name.equals("Signal Dispatcher");
    usesVirtualThreads |=
        thread.kind == Kind.VIRTUAL
            || thread.carries != null
            || thread.name.startsWith("VirtualThread-un")
            || thread.name.equals("Read-Poller");
  }

  boolean isEmpty() {
    return threads.isEmpty();
  }

  /** Whether it is only some threads that an application logged. */
  boolean isExcerpt() {
    return !announced && !hasJdkThreads;
  }

  /** Whether the thread has been listed already, so that another dump must have begun. */
  boolean repeats(ThreadDraft thread) {
    if (thread.id != null) {
      return thread.id <= highestId && ids().contains(thread.id);
    }
    return !announced && hasJdkThreads && threads.get(0).name.equals(thread.name);
  }

  ThreadDump toDump() throws UnusableInputException {
    correctContendedEntries();
    List<List<Integer>> cycles = deadlocks.applyTo(threads);
    var settled = new ArrayList<JvmThread>(threads.size());
    for (ThreadDraft thread : threads) {
      settled.add(thread.toThread());
    }
    budget.refund((long) threads.size() * ThreadDraft.DRAFT_BYTES);
    budget.spend(256 + (vm == null ? 0 : 2L * vm.length()));
    // No format lists the java.util.concurrent locks of a virtual thread.
    boolean allOwners = listsLockOwners && !truncated && !usesVirtualThreads && !isExcerpt();
    VirtualThreads unlisted =
        usesVirtualThreads ? VirtualThreads.NOT_LISTED : VirtualThreads.NO_SIGN;
    return new ThreadDump(
        takenAt,
        vm,
        List.copyOf(settled),
        cycles,
        allOwners,
        truncated,
        listsVirtualThreads ? VirtualThreads.LISTED : unlisted);
  }

  /** Ids mostly rise through a dump, so they are collected only when one does not. */
  private Set<Long> ids() {
    for (; indexed < threads.size(); indexed++) {
      Long id = threads.get(indexed).id;
      if (id != null) {
        ids.add(id);
      }
    }
    return ids;
  }

  /** HotSpot can print "locked" for the monitor that a blocked thread has yet to get. */
  private void correctContendedEntries() {
    if (suspects.isEmpty()) {
      return;
    }
    Map<String, Integer> holders = new HashMap<>();
    for (ThreadDraft thread : threads) {
      thread.held.stream()
          .map(held -> held.lock().id())
          .distinct()
          .forEach(id -> holders.merge(id, 1, Integer::sum));
    }
    for (ThreadDraft thread : suspects) {
      HeldLock first = thread.held.get(0);
      if (Integer.valueOf(0).equals(first.depth())
          && holders.merge(first.lock().id(), -1, Integer::sum) > 0) {
        thread.awaited = first.lock();
        thread.how = How.MONITOR_ENTER;
        thread.release(first.lock());
      }
    }
  }
}
