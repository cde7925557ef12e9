package io.kubestall.analyzers.html;

import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.analyzers.rules.Resource;
import io.kubestall.analyzers.threads.Sighting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a diagnosis says beyond its report. A thread is its position in the {@link ThreadTable}.
 *
 * @param culprits those of each finding, in the report's order
 */
record Judgement(@Nullable String remedy, List<List<Integer>> culprits, List<Node> resources) {
  record Node(String kind, String name, List<Integer> waiters, List<Integer> holders) {}

  static Judgement of(Diagnosis jvm) {
    return new Judgement(
        jvm.report().remedy().orElse(null),
        jvm.causes().stream().map(cause -> positions(cause.culprits())).toList(),
        jvm.resources().stream().map(Judgement::node).toList());
  }

  private static Node node(Resource resource) {
    return new Node(
        resource.kind().label(),
        resource.name(),
        positions(resource.waiters()),
        positions(resource.holders()));
  }

  private static List<Integer> positions(List<Sighting> threads) {
    return threads.stream().map(Sighting::index).toList();
  }
}
