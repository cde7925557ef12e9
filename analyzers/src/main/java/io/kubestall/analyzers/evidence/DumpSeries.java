package io.kubestall.analyzers.evidence;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.parse.Doubts;
import io.kubestall.analyzers.parse.JvmTraits;
import io.kubestall.analyzers.parse.ReadDump;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import io.kubestall.recording.MissingEvidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The saved dumps of one run of a JVM, oldest first. */
final class DumpSeries {
  private static final int MAX_JVMS = 1000;

  private final List<SavedDump> dumps = new ArrayList<>();
  private final JvmTraits traits = new JvmTraits();

  /** Tells the JVMs apart. Dumps are of one JVM unless something shows that they are not. */
  static List<DumpSeries> byJvm(List<SavedDump> dumps) throws UnusableInputException {
    var jvms = new ArrayList<DumpSeries>();
    for (SavedDump dump : oldestFirst(dumps)) {
      DumpSeries own = null;
      for (DumpSeries jvm : jvms) {
        if (jvm.admits(dump.read())
            && (own == null || jvm.traits.sharesAnAddress(dump.read().jvm()))) {
          own = jvm;
        }
      }
      if (own == null) {
        if (jvms.size() == MAX_JVMS) {
          throw new UnusableInputException(
              dump.file() + ": dumps of more than " + MAX_JVMS + " JVMs. Give fewer at a time");
        }
        own = new DumpSeries();
        jvms.add(own);
      }
      own.add(dump);
    }
    return jvms;
  }

  /** Takes them for one JVM's, whatever they show. */
  static DumpSeries ofAll(List<SavedDump> dumps) {
    var all = new DumpSeries();
    oldestFirst(dumps).forEach(all::add);
    return all;
  }

  JvmTraits traits() {
    return traits;
  }

  /** The names of its files. */
  List<String> files() {
    return dumps.stream().map(SavedDump::file).distinct().toList();
  }

  JvmEvidence toEvidence(@Nullable Long pid, String name, List<MissingEvidence> otherGaps) {
    var reads = new ArrayList<ReadDump>();
    var threadDumps = new ArrayList<ThreadDump>();
    var strays = new Doubts();
    var files = new HashSet<String>();
    boolean partial = false;
    for (SavedDump dump : oldestFirst(dumps)) {
      reads.add(dump.read());
      threadDumps.add(dump.read().dump());
      strays.addAll(files.add(dump.file()) ? dump.strays() : List.of());
      partial |= dump.read().dump().truncated();
    }
    var gaps = new ArrayList<>(ReadingGaps.of(reads, strays.toList()));
    gaps.addAll(otherGaps);
    return new JvmEvidence(
        pid,
        name,
        null,
        List.copyOf(threadDumps),
        Samples.NONE,
        Samples.NONE,
        List.copyOf(gaps),
        partial);
  }

  /** By their times if all have one, and else as given. */
  private static List<SavedDump> oldestFirst(List<SavedDump> dumps) {
    for (SavedDump dump : dumps) {
      if (dump.read().dump().takenAt() == null) {
        return dumps;
      }
    }
    var sorted = new ArrayList<>(dumps);
    sorted.sort(Comparator.comparing(dump -> Objects.requireNonNull(dump.read().dump().takenAt())));
    return sorted;
  }

  private void add(SavedDump dump) {
    // A dump that was saved twice would pass for a JVM in which nothing moves.
    SavedDump last = dumps.isEmpty() ? dump : dumps.get(dumps.size() - 1);
    ThreadDump next = dump.read().dump();
    boolean copy =
        !last.file().equals(dump.file())
            && next.takenAt() != null
            && next.takenAt().equals(last.read().dump().takenAt())
            && next.equals(last.read().dump());
    if (!copy) {
      dumps.add(dump);
      traits.addAll(dump.read().jvm());
    }
  }

  private boolean admits(ReadDump later) {
    return !traits.contradicts(later.jvm())
        && (traits.sharesAnAddress(later.jvm()) || !lacksTheDeadlock(later));
  }

  /** A deadlock never ends, so a later dump that does not have it is another JVM's. */
  private boolean lacksTheDeadlock(ReadDump later) {
    Set<String> deadlocked = deadlocked(dumps.get(dumps.size() - 1).read().dump());
    if (deadlocked.isEmpty() || later.dump().truncated()) {
      return false;
    }
    for (JvmThread thread : later.dump().threads()) {
      if (waitsForGood(thread)) {
        deadlocked.remove(thread.name());
      }
    }
    return !deadlocked.isEmpty();
  }

  /** The names in the cycles that the JVM has reported, or that the waiters' own words make. */
  private static Set<String> deadlocked(ThreadDump dump) {
    var waiters = new HashMap<Long, JvmThread>();
    for (JvmThread thread : dump.threads()) {
      if (thread.id() != null && ownerId(thread) != null && waitsForGood(thread)) {
        waiters.put(thread.id(), thread);
      }
    }
    var names = new HashSet<String>();
    for (JvmThread start : List.copyOf(waiters.values())) {
      var path = new ArrayList<JvmThread>();
      Long id = start.id();
      for (JvmThread next; (next = waiters.remove(id)) != null; id = ownerId(next)) {
        path.add(next);
      }
      boolean inCycle = false;
      for (JvmThread thread : path) {
        inCycle |= Objects.equals(thread.id(), id);
        if (inCycle) {
          names.add(thread.name());
        }
      }
    }
    for (List<Integer> cycle : dump.reportedDeadlocks()) {
      List<JvmThread> members = cycle.stream().map(dump.threads()::get).toList();
      if (members.stream().allMatch(DumpSeries::waitsForGood)) {
        members.forEach(member -> names.add(member.name()));
      }
    }
    return names;
  }

  private static @Nullable Long ownerId(JvmThread thread) {
    return thread.awaited() == null ? null : thread.awaited().ownerId();
  }

  private static boolean waitsForGood(JvmThread thread) {
    return thread.awaited() != null
        && thread.awaited().how() != How.OBJECT_WAIT
        && (thread.state() == State.BLOCKED || thread.state() == State.WAITING);
  }
}
