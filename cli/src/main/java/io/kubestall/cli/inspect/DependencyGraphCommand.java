package io.kubestall.cli.inspect;

import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.render.Table;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall dependency-graph}. */
@Command(description = "Show who waits for which thread, pool or peer in the latest dump")
public final class DependencyGraphCommand extends ThreadView {
  private static final int WAITERS = 10;
  private static final int CHAINS = 10;

  /** The index tells threads of one name apart. */
  private record Node(
      int index,
      String name,
      String state,
      String activity,
      @Nullable Long totalCpuMillis,
      @Nullable String location) {

    static Node of(Sighting thread) {
      Duration cpu = thread.thread().cpu();
      return new Node(
          thread.index(),
          thread.name(),
          thread.thread().state().name(),
          thread.activity().label(),
          cpu == null ? null : cpu.toMillis(),
          StackLines.location(thread));
    }

    String at() {
      return location == null ? "" : StackLines.brief(location);
    }
  }

  private record Holding(
      Node owner, String waitsFor, @Nullable Lock lock, int waiterCount, List<Node> waiters) {

    void print(Page page) {
      String cpu = ThreadWork.time(owner.totalCpuMillis());
      page.headline(
          Style.STRONG,
          owner.name(),
          "[" + owner.activity() + "] " + owner.state() + ", CPU " + cpu + ", at " + owner.at());
      String address = lock == null ? "" : " <" + lock.id() + ">";
      page.indented()
          .paragraph(
              Quantities.count(waiterCount, "thread") + " waiting for " + waitsFor + address);
      var table = new Table("WAITER", "STATE", "ACTIVITY", ">CPU", "AT");
      for (Node waiter : waiters) {
        String used = ThreadWork.time(waiter.totalCpuMillis());
        table.row(waiter.name(), waiter.state(), waiter.activity(), used, waiter.at());
      }
      page.indented().table(table);
      if (waiterCount > waiters.size()) {
        page.indented().line(Style.FAINT, "... " + (waiterCount - waiters.size()) + " more");
      }
    }
  }

  /**
   * @param deadlocks the summaries of those that {@code status} reports
   * @param cycles whether they last or not
   */
  private record Graph(
      int waitingCount,
      List<String> deadlocks,
      List<List<String>> cycles,
      List<List<String>> chains,
      List<Holding> dependencies,
      List<ResourceWaits> resources)
      implements Section {
    @Override
    public void print(Page page) {
      if (waitingCount > 0) {
        page.paragraph(Quantities.count(waitingCount, "thread") + " waiting for another.");
      } else if (deadlocks.isEmpty() && resources.isEmpty()) {
        page.paragraph("No thread waits for another.");
      }
      deadlocks.forEach(summary -> page.headline(Style.BAD, "Deadlock:", summary));
      for (List<String> cycle : cycles) {
        page.headline(
            deadlocks.isEmpty() ? Style.STRONG : Style.BAD,
            "Cycle:",
            String.join(" -> ", cycle) + " -> " + cycle.get(0));
      }
      if (deadlocks.isEmpty() && !cycles.isEmpty()) {
        page.paragraph(
            "No cycle is confirmed as a deadlock; `kubestall status` gives the verdict.");
      }
      chains.forEach(chain -> page.headline(Style.STRONG, "Chain:", String.join(" -> ", chain)));
      for (Holding holding : dependencies) {
        page.gap();
        holding.print(page);
      }
      resources.forEach(resource -> resource.print(page));
    }
  }

  @Override
  boolean drawsGraph() {
    return true;
  }

  @Override
  Section viewThreads(Diagnosis jvm) {
    WaitGraph graph = jvm.graph();
    var holdings = new ArrayList<Holding>();
    Map<Sighting, List<Edge>> byOwner = Waits.byOwner(graph);
    for (List<Edge> edges : byOwner.values()) {
      var byLock = new LinkedHashMap<Object, List<Edge>>();
      for (Edge edge : edges) {
        Object key = edge.lock() == null || !edge.isLock() ? edge.kind() : edge.lock();
        byLock.computeIfAbsent(key, unused -> new ArrayList<>()).add(edge);
      }
      byLock.values().forEach(same -> holdings.add(holding(same)));
    }
    List<List<String>> cycles =
        graph.cycles().stream()
            .map(cycle -> cycle.stream().map(edge -> edge.waiter().name()).toList())
            .toList();
    return new Graph(
        graph.edges().size(),
        jvm.deadlocks().stream().map(cause -> cause.finding().summary()).toList(),
        cycles,
        chains(graph, byOwner.keySet()),
        holdings,
        ResourceWaits.of(jvm));
  }

  private Holding holding(List<Edge> edges) {
    Edge first = edges.get(0);
    List<Node> waiters =
        listing.top(edges, usually(WAITERS)).stream().map(edge -> Node.of(edge.waiter())).toList();
    return new Holding(
        Node.of(first.owner()), Waits.wanted(first), first.lock(), edges.size(), waiters);
  }

  /** Paths of two waits or more, from a thread that holds up nobody; one for each first owner. */
  private List<List<String>> chains(WaitGraph graph, Set<Sighting> owners) {
    var starts = new LinkedHashMap<Sighting, Sighting>();
    for (Edge edge : graph.edges()) {
      if (!owners.contains(edge.waiter()) && graph.edgeFrom(edge.owner()).isPresent()) {
        starts.putIfAbsent(edge.owner(), edge.waiter());
      }
    }
    var chains = new ArrayList<List<String>>();
    for (Sighting start : listing.top(List.copyOf(starts.values()), CHAINS)) {
      var path = new LinkedHashSet<Sighting>();
      for (Sighting at = start; at != null && path.add(at); ) {
        at = graph.edgeFrom(at).map(Edge::owner).orElse(null);
      }
      chains.add(path.stream().map(Sighting::name).toList());
    }
    return chains;
  }
}
