package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's own "Found one Java-level deadlock" sections. Without {@code -l} they alone name the
 * owners of java.util.concurrent locks.
 */
final class DeadlockReport {
  private static final String HELD_BY = "which is held by ";
  private static final int MAX_ENTRY_LINES = 64;
  private static final Pattern LOCK =
      Pattern.compile(
          "(?:object |Object@|synchronizer )(0x\\p{XDigit}{1,16}), \\(?a ([^)]{1,999})");

  private final StackPool pool;
  private final List<List<Entry>> chains = new ArrayList<>();
  private final StringBuilder name = new StringBuilder();
  private boolean reading;
  private int linesSinceEntry;
  private @Nullable String wait;

  /** A thread, what it waits for, and the first line of its owner's name, with the quote. */
  private record Entry(String name, @Nullable Lock lock, How how, String owner) {}

  DeadlockReport(StackPool pool) {
    this.pool = pool;
  }

  void beginSection() throws UnusableInputException {
    pool.budget().spend(64);
    chains.add(new ArrayList<>());
    reading = true;
    linesSinceEntry = 0;
    name.setLength(0);
    wait = null;
  }

  boolean isOpen() {
    return reading;
  }

  /** Whether the line belongs to a section's list of who waits for whom. */
  boolean read(String text) throws UnusableInputException {
    reading =
        reading
            && ++linesSinceEntry < MAX_ENTRY_LINES
            && !text.startsWith("Java stack information")
            && !text.startsWith("Found ")
            && !text.contains("Full thread dump");
    if (!reading) {
      return false;
    }
    pool.budget().spend(64 + 2L * text.length());
    if (text.startsWith("waiting to lock ") || text.startsWith("waiting for ")) {
      wait = text;
    } else if (wait != null && text.contains(HELD_BY)) {
      addEntry(wait, text.substring(text.indexOf(HELD_BY) + HELD_BY.length()));
    } else if (text.startsWith("\"")) {
      name.setLength(0);
      name.append(text);
    } else if (wait == null && !name.isEmpty() && !endsName()) {
      name.append('\n').append(text);
    }
    return true;
  }

  /** Gives the threads the owners that the report names, and returns its cycles as indexes. */
  List<List<Integer>> applyTo(List<ThreadDraft> threads) throws UnusableInputException {
    if (chains.isEmpty()) {
      return List.of();
    }
    nameForcedThreads(threads);
    Map<String, Deque<Integer>> unclaimed = new HashMap<>();
    for (int i = 0; i < threads.size(); i++) {
      ThreadDraft thread = threads.get(i);
      unclaimed.computeIfAbsent(key(thread.name, thread.awaited), k -> new ArrayDeque<>()).add(i);
    }
    var cycles = new ArrayList<List<Integer>>();
    for (List<Entry> chain : chains) {
      var members = new ArrayList<Integer>();
      List<Entry> cycle = cycleOf(chain);
      for (Entry entry : cycle) {
        members.add(claim(entry, unclaimed, threads));
      }
      for (int i = 0; i < cycle.size(); i++) {
        ThreadDraft owner = threads.get(members.get((i + 1) % cycle.size()));
        link(threads.get(members.get(i)), cycle.get(i), owner);
      }
      if (!members.isEmpty()) {
        cycles.add(List.copyOf(members));
      }
    }
    return List.copyOf(cycles);
  }

  private boolean endsName() {
    return name.length() > 2 && name.indexOf("\":", name.length() - 2) > 0;
  }

  private void addEntry(String waitLine, String owner) {
    if (endsName()) {
      Matcher found = LOCK.matcher(waitLine);
      Lock lock =
          found.find() ? new Lock(found.group(1), LockSyntax.className(found.group(2))) : null;
      How how = waitLine.contains("ownable synchronizer") ? How.PARK : How.MONITOR_ENTER;
      chains
          .get(chains.size() - 1)
          .add(new Entry(name.substring(1, name.length() - 2), lock, how, owner));
    }
    name.setLength(0);
    wait = null;
    linesSinceEntry = 0;
  }

  /** A section may start with threads that only lead into the cycle, or be cut before it closes. */
  private static List<Entry> cycleOf(List<Entry> chain) {
    if (chain.isEmpty()) {
      return chain;
    }
    Entry last = chain.get(chain.size() - 1);
    // Where a thread that leads in wants the same lock as the last one, names are not needed.
    for (int i = chain.size() - 3; i >= 0; i--) {
      if (last.lock() != null && last.lock().equals(chain.get(i).lock())) {
        return chain.subList(i + 1, chain.size());
      }
    }
    for (int i = 0; i < chain.size() - 1; i++) {
      String quoted = '"' + chain.get(i).name() + '"';
      if (quoted.equals(last.owner()) || quoted.startsWith(last.owner() + "\n")) {
        return chain.subList(i, chain.size());
      }
    }
    return List.of();
  }

  /**
   * {@code jstack -F} names threads only in its report, which starts with the one that it lists
   * first. That tells whose stack is whose when just two threads are entering monitors.
   */
  private void nameForcedThreads(List<ThreadDraft> threads) {
    List<ThreadDraft> entering =
        threads.stream()
            .filter(thread -> thread.name.equals("Thread " + thread.nativeId))
            .filter(thread -> thread.state == State.UNKNOWN && !thread.stack.isEmpty())
            .toList();
    if (chains.size() == 1 && chains.get(0).size() == 2 && entering.size() == 2) {
      for (int i = 0; i < 2; i++) {
        entering.get(i).name = chains.get(0).get(i).name();
      }
    }
  }

  /** The index of the entry's thread, which is added if the dump does not list it. */
  private int claim(Entry entry, Map<String, Deque<Integer>> unclaimed, List<ThreadDraft> threads)
      throws UnusableInputException {
    for (String key : List.of(key(entry.name(), entry.lock()), key(entry.name(), null))) {
      Deque<Integer> candidates = unclaimed.get(key);
      if (candidates != null && !candidates.isEmpty()) {
        return mostLikely(candidates, threads);
      }
    }
    var unlisted = new ThreadDraft(entry.name(), pool);
    unlisted.settle();
    threads.add(unlisted);
    return threads.size() - 1;
  }

  /** Of namesakes that want one lock, the one in the cycle holds a lock itself. */
  private static int mostLikely(Deque<Integer> candidates, List<ThreadDraft> threads) {
    Integer chosen =
        candidates.stream()
            .limit(1000)
            .filter(index -> !threads.get(index).held.isEmpty())
            .findFirst()
            .orElse(candidates.getFirst());
    candidates.remove(chosen);
    return chosen;
  }

  private static void link(ThreadDraft waiter, Entry entry, ThreadDraft owner)
      throws UnusableInputException {
    if (waiter.awaited == null) {
      waiter.await(entry.how(), entry.lock());
    }
    if (waiter.state == State.UNKNOWN) {
      waiter.state = entry.how() == How.PARK ? State.WAITING : State.BLOCKED;
    }
    waiter.ownerId = owner.id;
    waiter.ownerName = owner.name;
    Lock lock = waiter.awaited;
    if (lock != null && owner.held.stream().noneMatch(held -> held.lock().id().equals(lock.id()))) {
      owner.hold(lock, null);
    }
  }

  private static String key(String name, @Nullable Lock awaited) {
    return (awaited == null ? "" : awaited.id()) + " " + name;
  }
}
