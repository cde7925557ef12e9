package io.kubestall.operator.follow;

import io.kubestall.analyzers.cluster.Chain;
import io.kubestall.analyzers.report.Report;
import io.kubestall.api.Provisional;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What can be said before an inspection has ended. */
final class Provisionals {
  private Provisionals() {}

  static Optional<Provisional> of(WaitMap map, Optional<Chain> chain) {
    return Stream.concat(chain.filter(Chain::leadsOn).stream(), map.earlyChain().stream())
        .max(Comparator.comparing(path -> path.hops().size()))
        .map(path -> new Provisional(path.verdict(), path.cause(), path.summary()))
        .or(() -> ofTargets(map.targetLooks(), map.targets().size()));
  }

  /**
   * A cause is told as soon as one pod shows it. That there is none is told only once all dumps of
   * all targets are in, and only if something else keeps the verdict waiting.
   */
  private static Optional<Provisional> ofTargets(List<Look> looks, int targets) {
    boolean waitsForMore =
        looks.size() == targets
            && looks.stream().anyMatch(look -> look.stage() == Look.Stage.ALL_DUMPS);
    return looks.stream()
        .map(Look::report)
        .min(Report.WORST_FIRST)
        .filter(worst -> worst.cause().isPresent() || waitsForMore)
        .map(
            worst ->
                new Provisional(
                    worst.verdict().label(),
                    worst.cause().map(cause -> cause.kind().label()).orElse(null),
                    worst.summary()));
  }
}
