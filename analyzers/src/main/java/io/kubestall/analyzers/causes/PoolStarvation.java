package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Every worker of a pool waits for a task, and no thread is left that could be running it. */
final class PoolStarvation implements Rule {
  /** The busy workers of all pools: any of them may be running an awaited task. */
  private record Runners(int count, Set<String> classes) {
    static Runners among(List<Sighting> workers, WaitGraph graph) {
      List<Sighting> busy =
          workers.stream()
              .filter(worker -> mayRunTask(worker) && !awaitsTask(graph.rootOf(worker)))
              .toList();
      var classes = new HashSet<String>();
      busy.stream().map(Sighting::stack).distinct().forEach(it -> classes.addAll(classesOf(it)));
      return new Runners(busy.size(), classes);
    }

    boolean shareCodeWith(List<Sighting> waiting) {
      return count > 0
          && waiting.stream()
              .map(Sighting::stack)
              .distinct()
              .anyMatch(stack -> classesOf(stack).stream().anyMatch(classes::contains));
    }
  }

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().has(Role.POOL_WORKER);
  }

  @Override
  public void examine(Inquiry inquiry) {
    List<Sighting> workers =
        inquiry.now().threads().stream().filter(it -> it.stack().has(Role.POOL_WORKER)).toList();
    if (workers.stream().noneMatch(PoolStarvation::awaitsTask)) {
      return;
    }
    Runners runners = Runners.among(workers, inquiry.graph());
    Inquiry.grouped(workers.stream(), worker -> worker.pool().orElseThrow())
        .forEach((pool, members) -> examine(inquiry, pool, members, runners));
  }

  private static void examine(
      Inquiry inquiry, String pool, List<Sighting> workers, Runners runners) {
    WaitGraph graph = inquiry.graph();
    boolean allWait =
        workers.stream()
            .map(graph::rootOf)
            .allMatch(
                root ->
                    awaitsTask(root)
                        && root.pool().equals(Optional.of(pool))
                        && !inquiry.isExplained(root));
    List<Sighting> waiting = workers.stream().filter(it -> graph.rootOf(it) == it).toList();
    if (!allWait || waiting.isEmpty() || runners.shareCodeWith(waiting)) {
      return;
    }
    Severity severity = severity(inquiry, waiting, runners.count());
    if (severity == Severity.INFO && !inquiry.hasOneDump()) {
      return;
    }
    List<Sighting> victims = inquiry.victimsOf(waiting);
    inquiry.report(
        new Draft(FindingKind.POOL_STARVATION, severity, waiting, victims)
            .saying(
                Words.all(workers.size(), "thread")
                    + " of the pool \""
                    + pool
                    + (workers.size() == 1 ? "\" waits" : "\" wait")
                    + Words.at(waiting.get(0))
                    + " for work that is probably queued on that same pool"
                    + Words.behind(victims, waiting))
            .because(waiting.stream().limit(3).map(Words::state))
            .because("No worker of another pool is running code of the same class")
            .remedy(
                "Do not block a task on a task of its own pool: chain them, or run the inner ones on a pool of their own. A larger pool only delays this."));
  }

  private static Severity severity(Inquiry inquiry, List<Sighting> waiting, int runners) {
    boolean stuck = waiting.stream().allMatch(inquiry::isStuck);
    boolean endless =
        inquiry.hasOneDump() && runners == 0 && waiting.stream().noneMatch(Sighting::hasTimeout);
    if (runners >= waiting.size() || !(stuck || endless)) {
      return Severity.INFO;
    }
    Severity worst = runners == 0 ? Severity.CRITICAL : Severity.WARNING;
    // Only an executor completes a FutureTask; anything may complete other futures, and latches.
    if (waiting.stream().allMatch(worker -> worker.action() == Action.TASK)) {
      return worst;
    }
    if (waiting.stream().anyMatch(worker -> worker.action() == Action.LATCH)) {
      return stuck && awaitSeveral(waiting) ? Severity.WARNING : Severity.INFO;
    }
    if (waiting.size() > 1) {
      return stuck ? worst : Severity.WARNING;
    }
    return stuck && waiting.get(0).stack().has(Role.ASYNC_STAGE) ? Severity.WARNING : Severity.INFO;
  }

  /** One latch for all is a signal to start or to stop. */
  private static boolean awaitSeveral(List<Sighting> waiting) {
    return waiting.stream().map(it -> it.thread().awaited()).distinct().limit(2).count() > 1;
  }

  private static boolean mayRunTask(Sighting worker) {
    return !worker.isIdle()
        && worker.action() != Action.QUEUE_TAKE
        && !worker.stack().has(Role.REQUEST);
  }

  private static boolean awaitsTask(Sighting thread) {
    CallStack stack = thread.stack();
    boolean waits =
        switch (thread.action()) {
          case TASK, LATCH -> true;
          // A ForkJoinPool starts a spare worker for each one that waits like this.
          case FUTURE -> !stack.has(Role.FORK_JOIN);
          default -> false;
        };
    return waits
        && stack.runsApplication()
        && !stack.has(Role.REQUEST)
        && !thread.isEventLoop()
        && !stack.isIn(Role.HTTP_CALL)
        && !stack.isIn(Role.DATABASE_CALL)
        && thread.awaitedLease().isEmpty()
        && !awaitsTimer(thread);
  }

  private static boolean awaitsTimer(Sighting thread) {
    Awaited wait = thread.thread().awaited();
    return wait != null
        && wait.lock().className().endsWith("$ScheduledFutureTask")
        && !thread.stack().has(Role.SCHEDULED);
  }

  private static List<String> classesOf(CallStack stack) {
    return stack.applicationFrames().stream()
        .map(frame -> CallStack.outerClass(frame.className()))
        .toList();
  }
}
