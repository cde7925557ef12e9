package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Resource;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pool, a peer or a child process with its threads, as the dependency commands show it. */
record ResourceWaits(String kind, String name, List<Crowd> waiters, List<Crowd> holders) {
  private static final int PLACES = 10;

  /** Threads at one place. The label names them in brief. */
  record Crowd(String label, List<String> threads, @Nullable String location) {
    static Crowd of(List<Sighting> threads) {
      return new Crowd(
          Words.names(threads),
          threads.stream().map(Sighting::name).toList(),
          StackLines.location(threads.get(0)));
    }
  }

  static List<ResourceWaits> of(Diagnosis jvm) {
    return jvm.resources().stream().map(ResourceWaits::of).toList();
  }

  private static ResourceWaits of(Resource resource) {
    return new ResourceWaits(
        resource.kind().label(),
        resource.name(),
        byPlace(resource.waiters()).stream().map(Crowd::of).toList(),
        byPlace(resource.holders()).stream().map(Crowd::of).toList());
  }

  /** The largest group first. */
  private static List<List<Sighting>> byPlace(List<Sighting> threads) {
    var groups =
        new ArrayList<>(
            Inquiry.grouped(threads.stream(), thread -> thread.stack().location()).values());
    groups.sort(Comparator.comparing(group -> -group.size()));
    return groups;
  }

  void print(Page page) {
    page.gap();
    page.headline(Style.STRONG, name, "[" + kind + "]");
    if (waiters.isEmpty()) {
      page.indented().paragraph("Work waits for it without blocking a thread.");
    }
    print("Waiting   ", waiters, page.indented());
    print("Held by   ", holders, page.indented());
  }

  private static void print(String label, List<Crowd> crowds, Page page) {
    String blank = " ".repeat(label.length());
    for (int i = 0; i < Math.min(crowds.size(), PLACES); i++) {
      Crowd crowd = crowds.get(i);
      String at = crowd.location() == null ? "" : " at " + StackLines.brief(crowd.location());
      page.field(i == 0 ? label : blank, crowd.label() + at);
    }
    if (crowds.size() > PLACES) {
      page.field(blank, "... and threads at " + (crowds.size() - PLACES) + " more places");
    }
  }
}
