package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Resource;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Callers wait for a lease on a pooled connection or object. */
final class PoolExhausted implements Rule {
  private static final int CROWD = 3;
  private static final int LARGE_CROWD = 10;

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().hasLeases();
  }

  @Override
  public void examine(Inquiry inquiry) {
    Inquiry.grouped(
            inquiry
                .unexplained()
                .filter(
                    thread ->
                        thread.awaitedLease().isPresent()
                            && inquiry.graph().edgeFrom(thread).isEmpty()),
            thread -> thread.awaitedLease().orElseThrow())
        .forEach((lease, waiters) -> inquiry.report(draft(inquiry, lease, waiters)));
  }

  private static Draft draft(Inquiry inquiry, Role lease, List<Sighting> waiters) {
    List<Sighting> seen =
        inquiry.unexplained().filter(thread -> thread.uses(lease) && !thread.isIdle()).toList();
    List<Sighting> users = seen.isEmpty() ? suspects(inquiry.now(), waiters.get(0)) : seen;
    // Holders that wait for another of them are its victims.
    List<Sighting> holders =
        users.stream().filter(user -> !waitsForOneOf(users, user, inquiry.graph())).toList();
    var victims = new ArrayList<>(waiters);
    victims.addAll(inquiry.victimsOf(waiters));
    inquiry.victimsOf(holders).stream().filter(users::contains).forEach(victims::add);
    String what =
        lease == Role.DATABASE_LEASE
            ? "a database connection"
            : lease == Role.HTTP_LEASE ? "an HTTP connection" : "an object";
    String waiting = Words.threadsAre(waiters.size()) + " waiting";
    var draft =
        new Draft(
            FindingKind.POOL_EXHAUSTED, severity(inquiry, lease, waiters, users), holders, victims);
    if (holders.isEmpty()) {
      draft
          .saying(waiting + Words.at(waiters.get(0)) + " for " + what + " from an exhausted pool")
          .adding("; no visible thread holds one");
    } else {
      draft
          .saying(
              Words.names(holders)
                  + (seen.isEmpty() ? " probably" : "")
                  + (holders.size() == 1 ? " holds " : " each hold ")
                  + what
                  + " while "
                  + Words.doing(holders.get(0))
                  + Words.at(holders.get(0)))
          .adding("; " + waiting + " for one");
    }
    return draft
        .through(new Resource(Resource.Kind.CONNECTION_POOL, "pool for " + what, waiters, users))
        .because(Words.states(users))
        .remedy(
            holders.isEmpty()
                ? "Look for code that borrows and does not return, or borrows a second time while it holds one. Use try-with-resources, and turn on the pool's leak detection."
                : "Shorten or time-limit what the holders do, and return the lease before other slow work. Enlarge the pool only if what is behind it has room.");
  }

  private static boolean waitsForOneOf(List<Sighting> users, Sighting user, WaitGraph graph) {
    return graph.edgeFrom(user).isPresent()
        && graph.rootOf(user) != user
        && users.contains(graph.rootOf(user));
  }

  private static List<Sighting> suspects(Snapshot dump, Sighting waiter) {
    return dump.neighboursOf(waiter).stream()
        .filter(thread -> thread.awaitedLease().isEmpty() && thread.action() != Action.JOIN)
        .toList();
  }

  private static Severity severity(
      Inquiry inquiry, Role lease, List<Sighting> waiters, List<Sighting> holders) {
    if (waiters.stream().anyMatch(inquiry.progress()::isStuck)) {
      return Severity.CRITICAL;
    }
    long fewest =
        inquiry.progress().recent().stream()
            .mapToLong(
                dump ->
                    dump.threads().stream()
                        .filter(thread -> thread.awaitedLease().equals(Optional.of(lease)))
                        .count())
            .min()
            .orElse(0);
    if (inquiry.hasOneDump()) {
      return fewest >= LARGE_CROWD
          ? Severity.CRITICAL
          : fewest >= CROWD ? Severity.WARNING : Severity.INFO;
    }
    // Waiters that time out and are replaced never stay, but then no lease comes back either.
    if (fewest > 0
        && (holders.isEmpty()
            ? inquiry.progress().recent().size() > 2 || fewest >= CROWD
            : holders.stream().allMatch(inquiry.progress()::isStuck))) {
      return holders.isEmpty() && fewest < CROWD ? Severity.WARNING : Severity.CRITICAL;
    }
    return fewest >= LARGE_CROWD ? Severity.WARNING : Severity.INFO;
  }
}
