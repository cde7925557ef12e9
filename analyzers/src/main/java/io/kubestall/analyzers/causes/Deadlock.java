package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.waits.Edge;
import java.util.List;
import java.util.stream.Stream;

/** A cycle in the wait-for graph. */
final class Deadlock implements Rule {
  @Override
  public void examine(Inquiry inquiry) {
    for (List<Edge> cycle : inquiry.graph().cycles()) {
      List<Sighting> members = cycle.stream().map(Edge::waiter).toList();
      if (inquiry.isExplained(members.get(0))) {
        continue;
      }
      List<Sighting> victims = inquiry.victimsOf(members);
      boolean timed = members.stream().anyMatch(Sighting::hasTimeout);
      inquiry.report(
          new Draft(
                  FindingKind.DEADLOCK, severity(inquiry, cycle, members, timed), members, victims)
              .saying(summary(cycle, members) + (timed ? " until a timeout" : ""))
              .adding(Words.behind(victims, members))
              .because(cycle.stream().map(Words::edge))
              .because(
                  has(cycle, Edge.Kind.READ_LOCK)
                      ? Stream.of(
                          "No dump lists readers: a read lock that was never released looks the same")
                      : Stream.empty())
              .remedy(
                  (timed ? "" : "Restart the JVM: these threads cannot go on. ") + remedy(cycle)));
    }
  }

  private static Severity severity(
      Inquiry inquiry, List<Edge> cycle, List<Sighting> members, boolean timed) {
    // The JSON dump reads virtual threads one by one, so its cycles may never have existed at once.
    boolean proven =
        !timed && cycle.stream().noneMatch(edge -> edge.inferred() || edge.waiter().isVirtual());
    if (proven || members.stream().allMatch(inquiry.progress()::isStuck)) {
      return Severity.CRITICAL;
    }
    if (inquiry.hasOneDump()) {
      return timed ? Severity.WARNING : Severity.CRITICAL;
    }
    return Severity.INFO;
  }

  private static String summary(List<Edge> cycle, List<Sighting> members) {
    Sighting first = members.get(0);
    if (members.size() > 1) {
      String how =
          has(cycle, Edge.Kind.CLASS_INIT)
              ? " to initialize a class"
              : has(cycle, Edge.Kind.JOIN)
                  ? " through a join"
                  : has(cycle, Edge.Kind.TASK) ? " through a future" : "";
      boolean guessed =
          cycle.stream()
              .anyMatch(
                  edge -> edge.inferred() && edge.kind() != Edge.Kind.CLASS_INIT && edge.isLock());
      return Words.names(members)
          + (guessed ? " probably" : "")
          + " wait on each other"
          + how
          + Words.at(first);
    }
    return Words.name(first)
        + (has(cycle, Edge.Kind.READ_LOCK)
            ? " waits for a write lock"
                + Words.at(first)
                + " and probably holds the read lock itself"
            : " waits for a lock that it holds itself" + Words.at(first));
  }

  private static String remedy(List<Edge> cycle) {
    if (has(cycle, Edge.Kind.CLASS_INIT)) {
      return "Keep static initializers from needing each other or waiting for other threads, or load these classes from one thread at start-up.";
    }
    if (has(cycle, Edge.Kind.JOIN) || has(cycle, Edge.Kind.TASK)) {
      return "Do not wait for a thread or a task while holding something that it needs.";
    }
    if (cycle.size() == 1) {
      return "Release the lock, in a finally block, before taking it again: a read lock cannot be upgraded.";
    }
    return "Take these locks in one order everywhere, or release the first before taking the second.";
  }

  private static boolean has(List<Edge> cycle, Edge.Kind kind) {
    return cycle.stream().anyMatch(edge -> edge.kind() == kind);
  }
}
