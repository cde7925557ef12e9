package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.waits.Edge;
import io.kubestall.analyzers.waits.WaitGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall dependency-tree}. */
@Command(description = "Show who holds up whom, dump by dump")
public final class DependencyTreeCommand extends ThreadView {
  private static final int WAITERS = 10;
  private static final int DEEPEST_INDENT = 12;

  /**
   * One line of a tree. It waits for the nearest line above it with a lesser depth.
   *
   * @param waitersLeftOut how many of its own waiters are not listed
   */
  private record Branch(
      int depth,
      String name,
      String activity,
      @Nullable String location,
      @Nullable String waitsFor,
      boolean deadlocked,
      int waitersLeftOut) {

    void print(Page page) {
      Page inner = page;
      for (int i = 0; i < Math.min(depth, DEEPEST_INDENT); i++) {
        inner = inner.indented();
      }
      inner.headline(
          deadlocked ? Style.BAD : depth == 0 ? Style.STRONG : Style.PLAIN,
          depth == 0 ? name : "<- " + name,
          ("[" + activity + (deadlocked ? ", deadlocked]" : "]"))
              + (location == null ? "" : " at " + StackLines.brief(location))
              + (waitsFor == null ? "" : " for " + waitsFor)
              + (waitersLeftOut == 0 ? "" : "; " + waitersLeftOut + " of its waiters not shown"));
    }
  }

  /** Dumps in a row, counted from 1, that show the same trees. */
  private record Period(int firstDump, int lastDump, List<Branch> threads) {}

  private record History(List<Period> periods, List<ResourceWaits> resources) implements Section {
    @Override
    public void print(Page page) {
      for (Period period : periods) {
        String dumps =
            period.firstDump() == period.lastDump()
                ? "Dump " + period.firstDump()
                : "Dumps " + period.firstDump() + " to " + period.lastDump();
        page.paragraph(
            dumps + (period.threads().isEmpty() ? ": no thread waits for another." : ":"));
        period.threads().forEach(branch -> branch.print(page.indented()));
      }
      if (!resources.isEmpty()) {
        page.gap();
        page.paragraph("Pools, peers and processes in the last dump:");
        resources.forEach(resource -> resource.print(page.indented()));
      }
    }
  }

  private record Visit(Sighting thread, int depth, @Nullable String waitsFor) {}

  @Override
  boolean drawsGraph() {
    return true;
  }

  @Override
  Section viewThreads(Diagnosis jvm) {
    List<Snapshot> dumps = jvm.timeline().snapshots();
    Set<Sighting> deadlocked = Waits.deadlocked(jvm);
    var periods = new ArrayList<Period>();
    for (int dump = 1; dump <= dumps.size(); dump++) {
      List<Branch> trees = trees(jvm.graphOf(dumps.get(dump - 1)), deadlocked);
      int last = periods.size() - 1;
      boolean same = last >= 0 && periods.get(last).threads().equals(trees);
      periods.add(new Period(same ? periods.remove(last).firstDump() : dump, dump, trees));
    }
    return new History(periods, ResourceWaits.of(jvm));
  }

  private List<Branch> trees(WaitGraph graph, Set<Sighting> deadlocked) {
    Map<Sighting, List<Edge>> byOwner = Waits.byOwner(graph);
    var roots = new LinkedHashSet<Sighting>();
    byOwner.keySet().forEach(owner -> roots.add(graph.rootOf(owner)));
    var pending = new ArrayDeque<Visit>();
    roots.forEach(root -> pending.add(new Visit(root, 0, null)));
    var branches = new ArrayList<Branch>();
    while (!pending.isEmpty()) {
      Visit visit = pending.pop();
      Sighting thread = visit.thread();
      List<Edge> waiters =
          byOwner.getOrDefault(thread, List.of()).stream()
              .filter(edge -> !roots.contains(edge.waiter()))
              .sorted(Comparator.comparing(edge -> !byOwner.containsKey(edge.waiter())))
              .toList();
      List<Edge> shown = listing.top(waiters, usually(WAITERS));
      branches.add(
          new Branch(
              visit.depth(),
              thread.name(),
              thread.activity().label(),
              StackLines.location(thread),
              visit.waitsFor(),
              deadlocked.contains(thread),
              waiters.size() - shown.size()));
      for (int i = shown.size() - 1; i >= 0; i--) {
        Edge edge = shown.get(i);
        pending.push(new Visit(edge.waiter(), visit.depth() + 1, Waits.wanted(edge)));
      }
    }
    return branches;
  }
}
