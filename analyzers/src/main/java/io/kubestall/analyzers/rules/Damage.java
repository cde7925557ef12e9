package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Severity follows the damage, whatever the kind of cause. */
public final class Damage {
  private static final int CROWD = 10;

  private Damage() {}

  /**
   * Of a cause that is known to hold all these threads up: Critical for an outage, else Warning.
   */
  public static Severity of(Inquiry inquiry, List<Sighting> culprits, List<Sighting> victims) {
    Set<Sighting> held = new HashSet<>(culprits);
    held.addAll(victims);
    boolean outage =
        held.size() >= CROWD
            || inquiry.peers().showOutage()
            || held.stream().anyMatch(thread -> thread.isNamed(Role.MAIN) && thread.isAtWork())
            || takesWholePool(inquiry.now(), held)
            || stopsAllRequests(inquiry, held)
            || stopsEverything(inquiry, held);
    return outage ? Severity.CRITICAL : Severity.WARNING;
  }

  /** A pool of one may be one that grows on demand. */
  private static boolean takesWholePool(Snapshot now, Set<Sighting> held) {
    Set<String> groups = held.stream().map(Sighting::group).collect(Collectors.toSet());
    return Inquiry.grouped(
            now.threads().stream().filter(it -> !it.isVirtual() && groups.contains(it.group())),
            Sighting::group)
        .values()
        .stream()
        .anyMatch(members -> members.size() > 1 && held.containsAll(members));
  }

  private static boolean stopsAllRequests(Inquiry inquiry, Set<Sighting> held) {
    List<Sighting> requests =
        inquiry.now().threads().stream().filter(it -> it.stack().has(Role.REQUEST)).toList();
    return !requests.isEmpty() && held.containsAll(requests) && !inquiry.peers().showAnswers();
  }

  /** The JVM serves nobody, and none of its other threads runs the application. */
  private static boolean stopsEverything(Inquiry inquiry, Set<Sighting> held) {
    return !inquiry.peers().network().listens()
        && !inquiry.now().shows(Action.ACCEPT)
        && held.stream().anyMatch(thread -> thread.stack().runsApplication())
        && inquiry.now().threads().stream()
            .filter(thread -> thread.stack().surelyRunsApplication() && !held.contains(thread))
            .allMatch(thread -> thread.isNamed(Role.MAIN) && !thread.isAtWork());
  }
}
