package io.kubestall.cli.mcp;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.render.ReportJson;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.rules.Resource;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import io.kubestall.cli.shell.Failure;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tools that read an open recording. A thread is known by its position in a dump. */
final class QueryTools {
  private static final Parameter RECORDING =
      Parameter.text("recording", "Its id, such as r1.").needed();
  private static final Parameter JVM =
      Parameter.index("jvm", "Which of its JVMs; by default 0, the worst off.");
  private static final Parameter DUMP =
      Parameter.index("dump", "Which thread dump, from 0; by default the last.");
  private static final Parameter NAME =
      Parameter.text("name", "Only threads whose name contains this.");
  private static final Parameter STATE =
      Parameter.choice(
          "state",
          Stream.of(JvmThread.State.values()).map(Enum::name).toList(),
          "Only threads in this state.");
  private static final Parameter THREAD =
      Parameter.index("thread", "Its number, from threads or wait_graph of the same dump.")
          .needed();

  private record Row(
      int thread,
      String name,
      JvmThread.State state,
      String activity,
      @Nullable Long cpuPercent,
      @Nullable String location) {}

  private record Trace(
      int thread,
      String name,
      JvmThread.State state,
      @Nullable String waitsOn,
      List<String> holds,
      Slice frames) {}

  private record Wait(
      int waiter,
      String waiterName,
      int owner,
      String ownerName,
      Edge.Kind kind,
      @Nullable String lock,
      boolean inferred,
      boolean inCycle) {}

  /** It lists the first of its threads by number, and counts them all. */
  private record Awaited(
      Resource.Kind kind,
      String name,
      int waiterCount,
      List<Integer> waiters,
      int holderCount,
      List<Integer> holders) {}

  private final OpenRecordings recordings;

  QueryTools(OpenRecordings recordings) {
    this.recordings = recordings;
  }

  List<Tool> all() {
    return List.of(
        new Tool(
            "findings",
            "The root causes found in a JVM, worst first, with evidence and remedy.",
            true,
            Slice.parameters(RECORDING, JVM),
            this::findings),
        new Tool(
            "threads",
            "A JVM's threads: those at work before idle ones, the busiest first.",
            true,
            Slice.parameters(RECORDING, JVM, DUMP, NAME, STATE),
            this::threads),
        new Tool(
            "stack",
            "One thread's frames, innermost first, and its locks.",
            true,
            Slice.parameters(RECORDING, THREAD, JVM, DUMP),
            this::stack),
        new Tool(
            "wait_graph",
            "Which thread waits for which, with deadlock cycles first.",
            true,
            Slice.parameters(RECORDING, JVM, DUMP),
            this::waitGraph),
        new Tool(
            "resources",
            "The pools, network peers and child processes that the findings' threads wait for, in the last dump.",
            true,
            Slice.parameters(RECORDING, JVM),
            this::resources));
  }

  private Object findings(Arguments arguments) {
    return Slice.of(
        jvm(arguments).report().findings(),
        arguments,
        finding ->
            ReportJson.finding(
                new Finding(
                    finding.kind(),
                    finding.severity(),
                    Shown.text(finding.summary()),
                    Shown.texts(finding.culprits()),
                    finding.affectedThreads(),
                    finding.location() == null ? null : Shown.text(finding.location()),
                    Shown.text(finding.remedy()),
                    Shown.texts(finding.evidence()),
                    finding.peer() == null ? null : Shown.peer(finding.peer()),
                    finding.waited())));
  }

  private Object threads(Arguments arguments) {
    Timeline timeline = jvm(arguments).timeline();
    Snapshot dump = dump(arguments);
    int position = timeline.snapshots().indexOf(dump);
    Function<Sighting, Optional<Double>> cores =
        thread -> timeline.track(position, thread).cpuShare();
    String name = arguments.text(NAME, "").toLowerCase(Locale.ROOT);
    String state = arguments.text(STATE);
    List<Sighting> threads =
        dump.threads().stream()
            .filter(thread -> state == null || thread.thread().state().name().equals(state))
            // The masked name, or a filter could spell out a secret.
            .filter(
                thread ->
                    name.isEmpty()
                        || Shown.name(thread.name()).toLowerCase(Locale.ROOT).contains(name))
            .sorted(
                Comparator.comparing(Sighting::isIdle)
                    .thenComparing(thread -> -cores.apply(thread).orElse(0.0)))
            .toList();
    return Slice.of(
        threads,
        arguments,
        thread ->
            new Row(
                thread.index(),
                Shown.name(thread.name()),
                thread.thread().state(),
                thread.isIdle() ? "Idle" : thread.activity().label(),
                cores.apply(thread).map(share -> Math.round(share * 100)).orElse(null),
                thread.stack().location().map(QueryTools::frame).orElse(null)));
  }

  private Object stack(Arguments arguments) {
    Sighting sighting = pick(dump(arguments).threads(), arguments, THREAD, 0);
    JvmThread thread = sighting.thread();
    return new Trace(
        sighting.index(),
        Shown.name(sighting.name()),
        thread.state(),
        thread.awaited() == null ? null : Shown.text(lock(thread.awaited().lock())),
        Shown.texts(thread.held().stream().map(held -> lock(held.lock())).toList()),
        Slice.of(thread.stack(), arguments, QueryTools::frame));
  }

  private Object waitGraph(Arguments arguments) {
    WaitGraph graph = jvm(arguments).graphOf(dump(arguments));
    var edges = new LinkedHashSet<Edge>();
    graph.cycles().forEach(edges::addAll);
    Set<Edge> inCycles = Set.copyOf(edges);
    edges.addAll(graph.edges());
    return Slice.of(
        List.copyOf(edges),
        arguments,
        edge ->
            new Wait(
                edge.waiter().index(),
                Shown.name(edge.waiter().name()),
                edge.owner().index(),
                Shown.name(edge.owner().name()),
                edge.kind(),
                edge.lock() == null ? null : Shown.text(lock(edge.lock())),
                edge.inferred(),
                inCycles.contains(edge)));
  }

  private Object resources(Arguments arguments) {
    return Slice.of(
        jvm(arguments).resources(),
        arguments,
        resource ->
            new Awaited(
                resource.kind(),
                Shown.name(resource.name()),
                resource.waiters().size(),
                Shown.numbers(resource.waiters()),
                resource.holders().size(),
                Shown.numbers(resource.holders())));
  }

  private Diagnosis jvm(Arguments arguments) {
    return pick(recordings.get(arguments.text(RECORDING, "")), arguments, JVM, 0);
  }

  private Snapshot dump(Arguments arguments) {
    List<Snapshot> dumps = jvm(arguments).timeline().snapshots();
    if (dumps.isEmpty()) {
      throw new Failure("This JVM gave no thread dump", "Its findings tell what is known.");
    }
    return pick(dumps, arguments, DUMP, dumps.size() - 1);
  }

  private static <T> T pick(List<T> all, Arguments arguments, Parameter parameter, int usual) {
    int index = arguments.number(parameter, usual);
    if (index >= all.size()) {
      throw new Failure(
          "There is no " + parameter.name() + " " + index,
          "Give a number from 0 to " + (all.size() - 1) + ".");
    }
    return all.get(index);
  }

  private static String frame(Frame frame) {
    return Shown.text(frame.toString());
  }

  private static String lock(Lock lock) {
    return lock.className() + " " + lock.id();
  }
}
