package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.unwrap.Landmark;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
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
  private static final String STACKS = "Java stack information";
  private static final int MAX_ENTRY_LINES = 64;
  private static final Pattern LOCK =
      Pattern.compile(
          "(?:object |Object@|synchronizer )(0x\\p{XDigit}{1,16}), \\(?a ([^)]{1,999})");

  private final StackPool pool;
  private final List<List<Entry>> chains = new ArrayList<>();
  private final StringBuilder name = new StringBuilder();

  /** The stacks that follow the sections, which serve where the dump itself is missing. */
  private final List<ThreadDraft> stacks = new ArrayList<>();

  private boolean hasStacks;
  private boolean inStacks;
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

  boolean hasBegun() {
    return !chains.isEmpty() || hasStacks;
  }

  /** The header that this line is, if it starts one of the stacks under a section. */
  @Nullable ThreadHeader stackHeader(String text) {
    inStacks = text.startsWith(STACKS) || (inStacks && !text.startsWith("Found "));
    if (!inStacks || text.length() < 3 || !text.startsWith("\"") || !text.endsWith("\":")) {
      return null;
    }
    return new ThreadHeader(
        new ThreadDraft(text.substring(1, text.length() - 2), pool), ThreadHeader.Dialect.REPORT);
  }

  void addStack(ThreadDraft thread) throws UnusableInputException {
    thread.settle();
    stacks.add(thread);
    hasStacks = true;
  }

  boolean isOpen() {
    return reading;
  }

  /** Whether the line belongs to a section's list of who waits for whom. */
  boolean read(String text) throws UnusableInputException {
    reading =
        reading
            && ++linesSinceEntry < MAX_ENTRY_LINES
            && !text.startsWith(STACKS)
            && !text.startsWith("Found ")
            && !startsAnotherPart(text);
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
  List<List<Integer>> applyTo(List<ThreadDraft> threads, Doubts doubts)
      throws UnusableInputException {
    if (threads.isEmpty()) {
      addDistinctStacks(threads);
    }
    if (chains.isEmpty()) {
      return List.of();
    }
    var names = new ArrayList<String>();
    chains.forEach(chain -> cycleOf(chain).forEach(entry -> names.add(entry.name())));
    ForcedNames.give(names, threads);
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
      } else {
        doubts.add(Doubt.Kind.DEADLOCK, "");
      }
    }
    return List.copyOf(cycles);
  }

  /** An exception that is logged meanwhile does not. */
  private static boolean startsAnotherPart(String text) {
    Landmark.Kind kind = Landmark.in(text).kind();
    return kind != Landmark.Kind.NONE && kind != Landmark.Kind.FRAME;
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

  /** A thread that leads into several cycles is listed under each. */
  private void addDistinctStacks(List<ThreadDraft> threads) {
    var seen = new HashSet<String>();
    for (ThreadDraft thread : stacks) {
      if (seen.add(key(thread.name, thread.awaited))) {
        threads.add(thread);
      }
    }
    stacks.clear();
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
    for (int i = 0; entry.lock() == null && i < threads.size(); i++) {
      // The report's own line was not read, so only the name is left to go by.
      ThreadDraft thread = threads.get(i);
      if (thread.name.equals(entry.name()) && thread.ownerName == null) {
        return i;
      }
    }
    ThreadDraft unlisted =
        stacks.stream()
            .limit(1000)
            .filter(it -> it.name.equals(entry.name()))
            .findFirst()
            .orElse(null);
    if (unlisted == null) {
      unlisted = new ThreadDraft(entry.name(), pool);
      unlisted.settle();
    } else {
      stacks.remove(unlisted);
    }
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
      if (entry.lock() != null && entry.how() == How.MONITOR_ENTER) {
        // jhsdb lists it as locked.
        waiter.release(entry.lock());
      }
    }
    if (waiter.state == State.UNKNOWN) {
      waiter.state = entry.how() == How.PARK ? State.WAITING : State.BLOCKED;
    }
    waiter.ownerId = owner.id;
    waiter.ownerName = owner.name;
    Lock lock = waiter.awaited;
    if (lock != null && !owner.holds(lock)) {
      owner.hold(lock, null);
    }
  }

  private static String key(String name, @Nullable Lock awaited) {
    return (awaited == null ? "" : awaited.id()) + " " + name;
  }
}
