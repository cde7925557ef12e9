package io.kubestall.analyzers.memory;

import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.jcmd.ClassLoaderStats;
import io.kubestall.analyzers.jcmd.Metaspace;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Class loaders of one type keep growing in number, and metaspace with them. */
final class ClassLoaderLeak {
  private static final int LEAST_GAIN = 4;

  /** Fewer loaders of a type may be the modules of a server that is starting. */
  private static final int LEAST_PILE = 50;

  private static final double FULL = 0.9;

  /** Up to JDK 21, reflection makes one of these for each method that gets warm. */
  private static final String REFLECTION = ".reflect.DelegatingClassLoader";

  private record Growth(String type, Trend loaders) {}

  private ClassLoaderLeak() {}

  static Optional<Finding> find(Samples samples, Series<Histogram> histograms) {
    Series<ClassLoaderStats> stats =
        Series.of(samples.of("vm-classloader-stats"), ClassLoaderStats::read);
    Series<Metaspace> metaspace = Series.of(samples.of("vm-metaspace"), Metaspace::read);
    if (Math.min(stats.size(), metaspace.size()) < Trend.CONVINCING_SAMPLES
        || metaspace.trend(Metaspace::usedBytes).gain() <= 0) {
      return Optional.empty();
    }
    // The statistics count dead loaders until they are unloaded; a histogram counts only live ones.
    boolean proven = histograms.size() >= Trend.CONVINCING_SAMPLES;
    return stats.last().types().stream()
        .map(ClassLoaderStats.LoaderType::type)
        .map(type -> new Growth(type, stats.trend(sample -> loaders(sample, type))))
        .filter(growth -> leaks(growth.loaders()))
        .filter(growth -> !proven || leaks(histograms.trend(h -> h.of(growth.type()).instances())))
        .map(growth -> finding(growth, metaspace, proven))
        .min(Finding.WORST_FIRST);
  }

  private static boolean leaks(Trend loaders) {
    return loaders.gain() >= LEAST_GAIN && loaders.keepsRising();
  }

  private static long loaders(ClassLoaderStats stats, String type) {
    return stats.types().stream()
        .filter(candidate -> candidate.type().equals(type))
        .mapToLong(ClassLoaderStats.LoaderType::loaders)
        .sum();
  }

  private static Finding finding(Growth growth, Series<Metaspace> metaspace, boolean proven) {
    Trend used = metaspace.trend(Metaspace::usedBytes);
    Metaspace last = metaspace.last();
    Long max = last.maxBytes();
    // The limit applies to committed memory, of which many small loaders use only a part.
    long committed = Objects.requireNonNullElse(last.committedBytes(), last.usedBytes());
    Severity severity = Severity.INFO;
    if (proven && growth.loaders().last() >= LEAST_PILE && !growth.type().endsWith(REFLECTION)) {
      severity = max != null && committed >= FULL * max ? Severity.CRITICAL : Severity.WARNING;
    }
    String summary =
        "Metaspace grows by %s a minute and the JVM gains %s a minute%s"
            .formatted(
                Quantities.bytes(Math.round(used.perSecond() * 60)),
                ClassNames.counted(
                    Math.max(1, Math.round(growth.loaders().perSecond() * 60)), growth.type()),
                max == null
                    ? ""
                    : "; at this rate it is full within "
                        + Quantities.duration(used.until(max - committed + used.last())));
    return new Finding(
        FindingKind.CLASS_LOADER_LEAK,
        severity,
        summary,
        List.of(),
        0,
        growth.type(),
        proven
            ? "Reuse these loaders, or drop every reference to them, their classes and their"
                + " instances. Set `spec.memory.heapDump: Live` to see what keeps them."
            : "These loaders may only be waiting for a collection. Set `spec.memory` to count the"
                + " live ones.",
        List.of(
            growth.type() + ": " + growth.loaders().describe(Long::toString) + " loaders",
            "Metaspace over %s: %s, %s"
                .formatted(
                    Quantities.duration(used.span()),
                    used.describe(Quantities::bytes),
                    max == null ? "with no limit" : "of at most " + Quantities.bytes(max))));
  }
}
