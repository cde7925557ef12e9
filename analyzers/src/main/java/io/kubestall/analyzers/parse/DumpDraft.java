package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.dump.ThreadDump.VirtualThreads;
import io.kubestall.analyzers.unwrap.MemoryBudget;
import io.kubestall.analyzers.unwrap.UnusableInputException;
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
  private static final int DUMP_BYTES = 2048;

  private final List<ThreadDraft> threads = new ArrayList<>();

  /** Blocked on no monitor that the dump names. */
  private final List<ThreadDraft> suspects = new ArrayList<>();

  private final Set<Long> ids = new HashSet<>();
  private final MemoryBudget budget;
  private int javaThreads;
  private int indexed;
  private long highestId = Long.MIN_VALUE;
  private boolean hasJdkThreads;
  private boolean usesVirtualThreads;

  private boolean byTheJvm;
  private boolean hasStacks;

  final DeadlockReport deadlocks;
  final Doubts doubts = new Doubts();
  final JvmTraits traits = new JvmTraits();
  @Nullable LocalDateTime takenAt;
  @Nullable String vm;
  boolean listsLockOwners;
  boolean listsVirtualThreads;
  boolean truncated;

  /** Whether its start was marked, as that of a few threads in a log message is not. */
  boolean announced;

  /** Whether HotSpot has announced it, and not yet come to its own threads, which are last. */
  boolean expectsEnd;

  /** How many Java threads it says that it has. */
  @Nullable Long promised;

  DumpDraft(String source, StackPool pool) {
    traits.source(source);
    budget = pool.budget();
    deadlocks = new DeadlockReport(pool);
  }

  /** {@code byHotSpot} says that the JVM has printed it, and not a library. */
  void add(ThreadDraft thread, boolean byHotSpot) throws UnusableInputException {
    boolean waits =
        thread.state != State.UNKNOWN
            && thread.state != State.RUNNABLE
            && thread.state != State.NEW
            && thread.state != State.TERMINATED;
    thread.settle();
    if (waits && thread.stack.isEmpty() && thread.kind == Kind.PLATFORM && thread.carries == null) {
      doubts.add(Doubt.Kind.NO_STACK, thread.name);
    }
    hasStacks |= !thread.stack.isEmpty();
    javaThreads += thread.kind == Kind.VM ? 0 : 1;
    byTheJvm |= byHotSpot;
    traits.see(thread);
    threads.add(thread);
    if ((thread.state == State.BLOCKED && thread.awaited == null) || thread.isForcedAndEntering()) {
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

  /** Whether the JVM itself has printed it, and not the application. */
  boolean isByTheJvm() {
    return byTheJvm || deadlocks.hasBegun();
  }

  /** Whether the thread has been listed already, so that another dump must have begun. */
  boolean repeats(ThreadDraft thread) {
    if (thread.id != null) {
      return thread.id <= highestId && ids().contains(thread.id);
    }
    return !announced && hasJdkThreads && threads.get(0).name.equals(thread.name);
  }

  ReadDump toDump() throws UnusableInputException {
    boolean excerpt = !announced && !hasJdkThreads;
    // The report on deadlocks is all that there is.
    truncated |= threads.isEmpty();
    long listed = threads.size();
    List<List<Integer>> cycles = deadlocks.applyTo(threads, doubts);
    correctContendedEntries();
    if (promised != null && promised > javaThreads && !truncated) {
      doubts.add(
          Doubt.Kind.LOST_THREAD, (int) Math.min(promised - javaThreads, Integer.MAX_VALUE), "");
    }
    if (listed > 0 && !hasStacks && doubts.isEmpty()) {
      doubts.add(Doubt.Kind.NO_STACK, (int) listed, threads.get(0).name);
    }
    var settled = new ArrayList<JvmThread>(threads.size());
    for (ThreadDraft thread : threads) {
      settled.add(thread.toThread());
    }
    budget.refund((long) threads.size() * ThreadDraft.DRAFT_BYTES);
    budget.spend(threads.isEmpty() ? 0 : DUMP_BYTES);
    // No format lists the java.util.concurrent locks of a virtual thread.
    boolean allOwners =
        listsLockOwners && !truncated && !usesVirtualThreads && !excerpt && doubts.lostNoLine();
    VirtualThreads unlisted =
        usesVirtualThreads ? VirtualThreads.NOT_LISTED : VirtualThreads.NO_SIGN;
    var dump =
        new ThreadDump(
            takenAt,
            vm,
            List.copyOf(settled),
            cycles,
            allOwners,
            truncated,
            listsVirtualThreads ? VirtualThreads.LISTED : unlisted);
    return new ReadDump(dump, traits, doubts.toList(), excerpt);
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
      Lock last = thread.lastEnteredOnTop();
      if (thread.awaited != null) {
        continue;
      }
      if (last == null) {
        doubts.add(Doubt.Kind.NO_LOCK, thread.name);
      } else if (holders.merge(last.id(), -1, Integer::sum) > 0) {
        thread.awaited = last;
        thread.how = How.MONITOR_ENTER;
        thread.release(last);
      }
    }
  }
}
