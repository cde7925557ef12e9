package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** An event loop blocks or computes, so that nothing else on it is served. */
final class BlockedEventLoop implements Rule {
  @Override
  public boolean concerns(Inquiry inquiry) {
    Snapshot now = inquiry.now();
    return now.has(Role.EVENT_LOOP) || now.has(Role.POOL_WORKER);
  }

  @Override
  public void examine(Inquiry inquiry) {
    // A loop among other threads behind a lock is one more victim of that lock's holder.
    WaitGraph graph = inquiry.graph();
    Set<Sighting> holdOnlyLoops =
        graph.roots().stream()
            .filter(
                root ->
                    !root.isEventLoop()
                        && graph.behind(root).stream()
                            .allMatch(edge -> edge.waiter().isEventLoop()))
            .collect(Collectors.toSet());
    Inquiry.grouped(
            inquiry
                .unexplained()
                .filter(thread -> thread.isEventLoop() && isHeldUp(inquiry, thread, holdOnlyLoops)),
            thread -> thread.stack().location())
        .values()
        .forEach(loops -> inquiry.report(draft(inquiry, loops)));
  }

  private static boolean isHeldUp(Inquiry inquiry, Sighting loop, Set<Sighting> holdOnlyLoops) {
    if (loop.isIdle()) {
      return false;
    }
    if (loop.isRunning()) {
      return loop.stack().runsApplication()
          && Spin.of(loop, inquiry).filter(Spin::tight).isPresent()
          && !inquiry.progress().othersPass(loop);
    }
    Sighting root = inquiry.graph().rootOf(loop);
    if (root != loop) {
      return holdOnlyLoops.contains(root);
    }
    // The loop's own channels never block, though a dump may catch it reading or writing one.
    boolean channel =
        (loop.action() == Action.SOCKET_READ
                || loop.action() == Action.SOCKET_WRITE
                || loop.action() == Action.CONNECT)
            && loop.stack()
                .caller()
                .filter(
                    frame -> loop.stack().meaningOf(frame).roles().contains(Role.NON_BLOCKING_IO))
                .isPresent();
    return !channel;
  }

  private static Draft draft(Inquiry inquiry, List<Sighting> loops) {
    Sighting first = loops.get(0);
    var victims = new ArrayList<>(inquiry.victimsOf(loops));
    Severity severity = Severity.INFO;
    if (first.isRunning()
        || loops.stream().anyMatch(inquiry.work().lasting()::contains)
        || loops.stream()
            .anyMatch(
                loop ->
                    isNeverBrief(loop)
                        ? inquiry.progress().stays(loop)
                        : inquiry.progress().isStuck(loop))) {
      severity = Severity.CRITICAL;
    } else if (inquiry.hasOneDump() && isNeverBrief(first)) {
      severity = Severity.WARNING;
    }
    Sighting root = inquiry.graph().rootOf(first);
    var culprits = new ArrayList<>(loops);
    if (root != first) {
      culprits.add(root);
    }
    return new Draft(FindingKind.BLOCKED_EVENT_LOOP, severity, culprits, victims)
        .saying(
            (loops.size() == 1
                    ? "Event loop " + Words.name(first) + " is"
                    : loops.size() + " event loops, " + Words.family(first) + ", are")
                + " "
                + Words.doing(first)
                + Words.at(first)
                + (root == first ? "" : " behind " + Words.name(root)))
        .adding(", and can serve nothing else")
        .because(Words.state(root))
        .because("Seen there in " + Words.span(inquiry.progress().track(first).unmoved()))
        .remedy(
            "Move this work off the event loop: to an EventExecutorGroup in Netty, executeBlocking in Vert.x or boundedElastic in Reactor.");
  }

  private static boolean isNeverBrief(Sighting loop) {
    return switch (loop.action()) {
      case SLEEP,
          TASK,
          FUTURE,
          LATCH,
          JOIN,
          RESPONSE,
          SOCKET_READ,
          PROCESS,
          QUEUE_TAKE,
          OBJECT_WAIT ->
          loop.stack().runsApplication();
      default -> false;
    };
  }
}
