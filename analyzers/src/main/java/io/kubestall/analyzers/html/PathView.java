package io.kubestall.analyzers.html;

import io.kubestall.analyzers.cluster.Chain;
import io.kubestall.analyzers.cluster.Hop;
import io.kubestall.analyzers.cluster.ThisPod;
import io.kubestall.analyzers.evidence.JvmEvidence;
import java.util.List;
import java.util.Optional;

/**
 * The path across pods, as the page draws it.
 *
 * @param roots one pod, or all those of a cycle
 * @param here the pod that the page is of
 */
record PathView(Chain chain, String summary, List<String> roots, String here) {
  static Optional<PathView> of(JvmEvidence jvm) {
    return Chain.recordedWith(jvm)
        .map(
            chain ->
                new PathView(
                    chain,
                    chain.summary(),
                    (chain.cycle().isEmpty() ? List.of(chain.root()) : chain.cycle())
                        .stream().map(Hop::pod).toList(),
                    ThisPod.name(jvm)));
  }
}
