package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.HeldLock;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.dump.ThreadDump;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Adds the virtual threads of a JSON dump to the text dump taken beside it.
 *
 * <p>The text knows a lock by its address and the JSON by its identity hash. A thread that stands
 * at the same place in both shows which is which.
 */
final class DumpMerge {
  private final Map<Lock, Lock> addresses = new HashMap<>();

  private DumpMerge() {}

  static ThreadDump of(ThreadDump text, ThreadDump json) {
    return new DumpMerge().merge(text, json);
  }

  private ThreadDump merge(ThreadDump text, ThreadDump json) {
    Map<Long, JvmThread> unlisted = new LinkedHashMap<>();
    json.threads().stream().filter(t -> t.id() != null).forEach(t -> unlisted.put(t.id(), t));
    var threads = new ArrayList<JvmThread>();
    for (JvmThread thread : text.threads()) {
      JvmThread twin = unlisted.remove(thread.id());
      boolean unmoved = twin != null && standsAlike(thread, twin);
      if (twin != null && unmoved) {
        pairLocks(thread, twin);
      }
      threads.add(
          twin != null && thread.kind() == Kind.VIRTUAL ? mounted(thread, twin, unmoved) : thread);
    }
    List<JvmThread> virtual = unlisted.values().stream().filter(DumpMerge::isVirtual).toList();
    pairSoleCandidates(text.threads(), virtual);
    virtual.forEach(thread -> threads.add(withAddresses(thread)));
    return new ThreadDump(
        text.takenAt(),
        text.vm(),
        List.copyOf(threads),
        text.reportedDeadlocks(),
        text.listsLockOwners() && virtual.isEmpty(),
        text.truncated() || json.truncated(),
        json.virtualThreads());
  }

  /** JDK 21 marks no thread as virtual, and one that has yet to run has no frame to tell by. */
  private static boolean isVirtual(JvmThread unlisted) {
    return unlisted.kind() == Kind.VIRTUAL
        || (unlisted.state() == State.UNKNOWN && unlisted.stack().isEmpty());
  }

  /** The JSON leaves out the frames of lambdas, so only real lines are compared. */
  private static boolean standsAlike(JvmThread text, JvmThread json) {
    int matched = 0;
    for (int i = 0; i < text.stack().size() && matched < json.stack().size(); i++) {
      matched += text.stack().get(i).equals(json.stack().get(matched)) ? 1 : 0;
    }
    boolean cutOff = matched > 0 && text.stack().size() >= 1024;
    return cutOff || matched == json.stack().size();
  }

  private void pairLocks(JvmThread text, JvmThread json) {
    if (text.awaited() != null && json.awaited() != null) {
      pair(json.awaited().lock(), text.awaited().lock());
    }
    List<HeldLock> monitors = text.held().stream().filter(held -> held.depth() != null).toList();
    if (monitors.size() != json.held().size()) {
      return;
    }
    // Both list the monitors of one frame innermost first.
    for (int i = 0; i < monitors.size(); i++) {
      pair(json.held().get(i).lock(), monitors.get(i).lock());
    }
  }

  private void pair(Lock hashed, Lock addressed) {
    String type = addressed.className();
    if (type.equals(hashed.className()) || type.startsWith(hashed.className() + " for ")) {
      addresses.putIfAbsent(hashed, addressed);
    }
  }

  /**
   * The JSON lists no java.util.concurrent lock under its owner. Where virtual threads wait for
   * just one unknown lock of a class, and platform threads hold just one, the two are taken as one.
   */
  private void pairSoleCandidates(List<JvmThread> listed, List<JvmThread> virtual) {
    Set<Lock> known = Set.copyOf(addresses.values());
    Map<String, Set<Lock>> held =
        listed.stream()
            .flatMap(thread -> thread.held().stream())
            .filter(entry -> entry.depth() == null && !known.contains(entry.lock()))
            .map(HeldLock::lock)
            .collect(Collectors.groupingBy(Lock::className, Collectors.toSet()));
    virtual.stream()
        .map(JvmThread::awaited)
        .filter(wait -> wait != null && wait.how() == How.PARK && wait.ownerId() == null)
        .map(Awaited::lock)
        .filter(lock -> !addresses.containsKey(lock))
        .collect(Collectors.groupingBy(Lock::className, Collectors.toSet()))
        .forEach(
            (type, awaited) -> {
              Set<Lock> candidates = held.getOrDefault(type, Set.of());
              if (awaited.size() == 1 && candidates.size() == 1) {
                pair(awaited.iterator().next(), candidates.iterator().next());
              }
            });
  }

  /** The text has a mounted thread's stack and locks, but neither its name nor its state. */
  private static JvmThread mounted(JvmThread text, JvmThread json, boolean unmoved) {
    State state = unmoved && json.state() != State.UNKNOWN ? json.state() : text.state();
    return new JvmThread(
        json.name(),
        text.id(),
        null,
        Kind.VIRTUAL,
        true,
        state,
        null,
        null,
        text.stack(),
        text.awaited(),
        text.held(),
        null);
  }

  private JvmThread withAddresses(JvmThread thread) {
    Awaited wait = thread.awaited();
    if (wait != null) {
      wait = new Awaited(wait.how(), address(wait.lock()), wait.ownerId(), wait.ownerName());
    }
    List<HeldLock> held =
        thread.held().stream().map(it -> new HeldLock(address(it.lock()), it.depth())).toList();
    return new JvmThread(
        thread.name(),
        thread.id(),
        null,
        Kind.VIRTUAL,
        true,
        thread.state(),
        null,
        null,
        thread.stack(),
        wait,
        held,
        null);
  }

  private Lock address(Lock hashed) {
    return addresses.getOrDefault(hashed, hashed);
  }
}
