package io.kubestall.analyzers.memory;

import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The live heap keeps growing from one class histogram to the next. */
final class MemoryLeak {
  private static final long LEAST_GAIN = 128 << 10;

  /** Growing classes that hold less may be work in flight. */
  private static final long LEAST_PILE = 8 << 20;

  private static final Duration HORIZON = Duration.ofDays(1);
  private static final double FULL = 0.9;
  private static final int SHOWN_CLASSES = 5;

  /** JDK 17 fills the gaps that a collection leaves with these. */
  private static final String FILLER = "int[]";

  private static final int LEAST_REAL_FILLERS = 10;

  private record Growth(String name, Trend instances, Trend bytes) {
    String describe() {
      return "%s: %s instances, %s more"
          .formatted(name, instances.describe(Long::toString), Quantities.bytes(bytes.gain()));
    }
  }

  private MemoryLeak() {}

  static Optional<Finding> find(
      Series<Histogram> histograms, Optional<Long> limit, Catalog catalog) {
    List<Growth> growing = withoutFillers(growing(histograms));
    boolean realFillers = growing.stream().anyMatch(growth -> growth.name().equals(FILLER));
    long steadyFillers = histograms.last().of(FILLER).bytes();
    Trend live =
        histograms.trend(h -> h.bytes() + (realFillers ? 0 : steadyFillers - h.of(FILLER).bytes()));
    long gain = growing.stream().mapToLong(growth -> growth.bytes().gain()).sum();
    if (gain < LEAST_GAIN || live.gain() < LEAST_GAIN || !live.keepsRising()) {
      return Optional.empty();
    }

    Growth named = named(growing, catalog);
    var evidence = new ArrayList<String>();
    evidence.add(
        "Live heap over %s: %s%s"
            .formatted(
                Quantities.duration(live.span()),
                live.describe(Quantities::bytes),
                limit.map(max -> ", of at most " + Quantities.bytes(max)).orElse("")));
    Stream.concat(Stream.of(named), growing.stream())
        .distinct()
        .limit(SHOWN_CLASSES)
        .forEach(growth -> evidence.add(growth.describe()));
    Severity severity = severity(live, growing, limit);
    String summary =
        "The live heap grows by %s a minute and gains %s a minute%s"
            .formatted(
                Quantities.bytes(Math.round(live.perSecond() * 60)),
                ClassNames.counted(
                    Math.max(1, Math.round(named.instances().perSecond() * 60)), named.name()),
                limit
                    .map(
                        max ->
                            "; at this rate it is full in " + Quantities.duration(live.until(max)))
                    .orElse(""));
    String remedy =
        severity == Severity.INFO
            ? "This may be a warm-up. Inspect again with more `spec.memory.histograms` or a longer"
                + " `spec.memory.interval` to see whether it levels off."
            : "Bound the queue or cache that keeps these objects, or speed up what drains it. Set"
                + " `spec.memory.heapDump: Live` to have the field named. A cache that is still"
                + " filling looks the same until it is full.";
    return Optional.of(
        new Finding(
            FindingKind.MEMORY_LEAK,
            severity,
            summary,
            List.of(),
            0,
            named.name(),
            remedy,
            List.copyOf(evidence)));
  }

  /** Most gained bytes first. */
  private static List<Growth> growing(Series<Histogram> histograms) {
    return histograms.last().classes().keySet().stream()
        .map(
            name ->
                new Growth(
                    name,
                    histograms.trend(h -> h.of(name).instances()),
                    histograms.trend(h -> h.of(name).bytes())))
        .filter(growth -> growth.instances().keepsRising() && growth.bytes().gain() > 0)
        .sorted(
            Comparator.comparingLong((Growth growth) -> -growth.bytes().gain())
                .thenComparing(Growth::name))
        .toList();
  }

  /** Real arrays have owners, which grow in number with them. */
  private static List<Growth> withoutFillers(List<Growth> growing) {
    List<Growth> others = growing.stream().filter(g -> !g.name().equals(FILLER)).toList();
    long owners =
        others.stream()
            .filter(growth -> !growth.name().equals("java.lang.Object"))
            .mapToLong(growth -> growth.instances().gain())
            .max()
            .orElse(0);
    return owners >= LEAST_REAL_FILLERS ? growing : others;
  }

  /** An application's class, unless too few of it came to account for the largest growth. */
  private static Growth named(List<Growth> growing, Catalog catalog) {
    Growth largest = growing.get(0);
    return growing.stream()
        .filter(growth -> ClassNames.isApplications(growth.name(), catalog))
        .filter(growth -> growth.instances().gain() >= largest.instances().gain() / 100)
        .findFirst()
        .orElse(largest);
  }

  private static Severity severity(Trend live, List<Growth> growing, Optional<Long> limit) {
    long pile = growing.stream().mapToLong(growth -> growth.bytes().last()).sum();
    boolean distant = limit.filter(max -> live.until(max).compareTo(HORIZON) > 0).isPresent();
    if (live.values().size() < Trend.CONVINCING_SAMPLES || pile < LEAST_PILE || distant) {
      return Severity.INFO;
    }
    return limit.filter(max -> live.last() >= FULL * max).isPresent()
        ? Severity.CRITICAL
        : Severity.WARNING;
  }
}
