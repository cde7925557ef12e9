package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Every worker of a pool waits for a task, and no thread is left that could be running it. */
final class PoolStarvation implements Analyzer {
  @Override
  public void examine(Inquiry inquiry) {
    Map<String, List<Sighting>> pools =
        Inquiry.grouped(
            inquiry.now().threads().stream().filter(thread -> thread.stack().has(Role.POOL_WORKER)),
            thread -> thread.pool().orElseThrow());
    Set<String> busyClasses = new HashSet<>();
    pools.values().stream()
        .flatMap(List::stream)
        .filter(
            worker ->
                !worker.isIdle()
                    && !awaitsTask(inquiry.graph().rootOf(worker))
                    && !worker.stack().has(Role.REQUEST))
        .map(Sighting::stack)
        .distinct()
        .forEach(stack -> busyClasses.addAll(classesOf(stack)));
    pools.forEach((pool, workers) -> examine(inquiry, pool, workers, busyClasses));
  }

  private static void examine(
      Inquiry inquiry, String pool, List<Sighting> workers, Set<String> busyClasses) {
    WaitGraph graph = inquiry.graph();
    if (!workers.stream()
        .map(graph::rootOf)
        .allMatch(
            root ->
                awaitsTask(root)
                    && root.pool().equals(Optional.of(pool))
                    && !inquiry.isExplained(root))) {
      return;
    }
    List<Sighting> waiting =
        workers.stream().filter(worker -> graph.rootOf(worker) == worker).toList();
    // A worker of another pool that is busy in the same class is probably running the task.
    if (waiting.isEmpty()
        || waiting.stream()
            .map(Sighting::stack)
            .distinct()
            .anyMatch(stack -> !Collections.disjoint(classesOf(stack), busyClasses))) {
      return;
    }
    Sighting first = waiting.get(0);
    Severity severity = severity(inquiry, waiting, busyClasses.isEmpty());
    if (severity == Severity.INFO && !inquiry.hasOneDump()) {
      return;
    }
    List<Sighting> victims = inquiry.victimsOf(waiting);
    String who =
        workers.size() == 1
            ? "The only worker of " + pool + " waits"
            : "All " + workers.size() + " workers of " + pool + " wait";
    inquiry.report(
        new Draft(FindingKind.POOL_STARVATION, severity, waiting, victims)
            .saying(
                who
                    + Words.at(first)
                    + " for work that is probably queued on the same pool"
                    + Words.behind(victims, waiting))
            .because(waiting.stream().limit(3).map(Words::state))
            .because("No worker of another pool is running code of the same class")
            .remedy(
                "Do not block a task on a task of its own pool: chain them, or run the inner ones on a pool of their own. A larger pool only delays this."));
  }

  /** Only an executor completes a FutureTask; anything may complete other futures, and latches. */
  private static Severity severity(Inquiry inquiry, List<Sighting> waiting, boolean othersIdle) {
    boolean tasks = waiting.stream().allMatch(worker -> worker.action() == Action.TASK);
    boolean futures =
        waiting.size() > 1 && waiting.stream().noneMatch(worker -> worker.action() == Action.LATCH);
    if (waiting.stream().allMatch(inquiry::isStuck)) {
      if (tasks || futures) {
        return Severity.CRITICAL;
      }
      return waiting.size() > 1 || waiting.get(0).action() == Action.FUTURE
          ? Severity.WARNING
          : Severity.INFO;
    }
    if (inquiry.hasOneDump() && othersIdle && waiting.stream().noneMatch(Sighting::hasTimeout)) {
      return tasks ? Severity.CRITICAL : futures ? Severity.WARNING : Severity.INFO;
    }
    return Severity.INFO;
  }

  private static boolean awaitsTask(Sighting thread) {
    Action action = thread.action();
    return (action == Action.TASK || action == Action.FUTURE || action == Action.LATCH)
        && thread.stack().runsApplication()
        && !thread.stack().has(Role.REQUEST)
        && !thread.stack().isIn(Role.HTTP_CALL)
        && thread.awaitedLease().isEmpty();
  }

  private static List<String> classesOf(CallStack stack) {
    return stack.applicationFrames().stream()
        .map(frame -> CallStack.outerClass(frame.className()))
        .toList();
  }
}
