package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Peers;
import io.kubestall.analyzers.rules.Resource;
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
              .filter(worker -> mayRunTask(worker) && !isStarved(worker, graph.rootOf(worker)))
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
    if (severity == Severity.INFO || mayEndElsewhere(inquiry, waiting, runners.count())) {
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
                    + " for work that is probably queued on that same pool")
            .adding(Words.behind(victims, waiting))
            .through(new Resource(Resource.Kind.THREAD_POOL, pool, waiting, workers))
            .because(Words.states(waiting))
            .because("No worker of another pool is running code of the same class")
            .remedy(
                "Do not block a task on a task of its own pool: chain them, or run the inner ones on a pool of their own. A larger pool only delays this."));
  }

  private static Severity severity(Inquiry inquiry, List<Sighting> waiting, int runners) {
    if (inquiry.work().lasting().containsAll(waiting)) {
      return runners < waiting.size() ? Severity.CRITICAL : Severity.INFO;
    }
    if (!inquiry.hasOneDump() || runners > 0 || waiting.stream().anyMatch(Sighting::hasTimeout)) {
      return Severity.INFO;
    }
    return awaitExecutor(waiting) ? Severity.CRITICAL : Severity.WARNING;
  }

  /** Only an executor completes a FutureTask. Any thread or any peer may complete other futures. */
  private static boolean mayEndElsewhere(Inquiry inquiry, List<Sighting> waiting, int runners) {
    if (awaitExecutor(waiting)) {
      return false;
    }
    CallStack stack = waiting.get(0).stack();
    boolean ownKind = stack.has(Role.ASYNC_STAGE) || stack.goesThroughLibrary();
    Peers peers = inquiry.peers();
    return runners > 0
        || (waiting.size() == 1 && !stack.has(Role.ASYNC_STAGE))
        || !peers.suspects().isEmpty()
        || (inquiry.now().shows(Action.SELECT) && !(ownKind && peers.network().isMeasured()));
  }

  private static boolean awaitExecutor(List<Sighting> waiting) {
    return waiting.stream().allMatch(worker -> worker.action() == Action.TASK);
  }

  private static boolean isStarved(Sighting worker, Sighting root) {
    return awaitsTask(root) && root.pool().equals(worker.pool());
  }

  private static boolean mayRunTask(Sighting worker) {
    return !worker.isIdle()
        && worker.action() != Action.QUEUE_TAKE
        && !worker.stack().has(Role.REQUEST);
  }

  private static boolean awaitsTask(Sighting thread) {
    CallStack stack = thread.stack();
    boolean waits =
        stack.goesThroughLibrary()
            ? stack.isIn(Role.AWAITS_TASK) && thread.action().isHandOff() && isRunByItsBridge(stack)
            // A ForkJoinPool starts a spare worker for each one that waits on a future.
            : thread.action() == Action.TASK
                || (thread.action() == Action.FUTURE && !stack.has(Role.FORK_JOIN));
    return waits
        && stack.runsApplication()
        && thread.mayAwaitAnotherThread()
        && !stack.has(Role.REQUEST)
        && !thread.isEventLoop()
        && !(thread.awaits(Role.TIMER) && !stack.has(Role.SCHEDULED));
  }

  /** Whether the library through which it blocks is also the one that runs it as a task. */
  private static boolean isRunByItsBridge(CallStack stack) {
    String bridge = stack.meaningOf(stack.call().orElseThrow()).library();
    List<Frame> frames = stack.frames();
    return bridge != null
        && frames.subList(frames.indexOf(stack.location().orElseThrow()), frames.size()).stream()
            .anyMatch(frame -> bridge.equals(stack.meaningOf(frame).library()));
  }

  private static List<String> classesOf(CallStack stack) {
    return stack.applicationFrames().stream()
        .map(frame -> CallStack.outerClass(frame.className()))
        .toList();
  }
}
