package io.kubestall.analyzers.html;

import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.jcmd.HeapInfo;
import io.kubestall.analyzers.jcmd.Metaspace;
import io.kubestall.recording.Layout;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The charts of memory and collections. A chart or a line with no data is left out. */
final class Trends {
  /** The unit is {@code bytes}, {@code percent} or {@code count}. */
  record Chart(String title, String unit, boolean timed, List<Line> lines) {}

  record Line(String name, List<Point> points) {}

  /** Its x is in seconds from the chart's first sample or, with no times, the sample's position. */
  record Point(double x, double y) {}

  private record Reading<T>(@Nullable Instant takenAt, T value) {}

  private record Measure<T>(String name, Function<T, @Nullable Number> of) {}

  private static final int MOST_SAMPLES = 240;

  private Trends() {}

  static List<Chart> of(Samples samples) {
    List<Reading<HeapInfo>> heap = read(samples, "gc-heap-info", HeapInfo::read);
    List<Reading<GcCounters>> counters = read(samples, Layout.PERF_COUNTERS, GcCounters::read);
    List<Reading<Metaspace>> metaspace = read(samples, "vm-metaspace", Metaspace::read);
    return Stream.of(
            heap.size() >= counters.size() ? heap(heap) : countedHeap(counters, heap),
            pauses(counters),
            collections(counters),
            chart(
                "Metaspace",
                "bytes",
                metaspace,
                List.of(
                    new Measure<>("Used", Metaspace::usedBytes),
                    new Measure<>("Committed", Metaspace::committedBytes),
                    new Measure<>("Limit", Metaspace::maxBytes))))
        .filter(chart -> !chart.lines().isEmpty())
        .toList();
  }

  private static Chart heap(List<Reading<HeapInfo>> heap) {
    return chart(
        "Heap",
        "bytes",
        heap,
        List.of(
            new Measure<>("Used", HeapInfo::usedBytes),
            new Measure<>("Committed", HeapInfo::committedBytes),
            new Measure<>("Limit", HeapInfo::maxBytes)));
  }

  private static Chart countedHeap(
      List<Reading<GcCounters>> counters, List<Reading<HeapInfo>> heap) {
    Long limit = heap.isEmpty() ? null : heap.get(0).value().maxBytes();
    return chart(
        "Heap",
        "bytes",
        counters,
        List.of(
            new Measure<>("Used", GcCounters::usedBytes),
            new Measure<>("Committed", GcCounters::committedBytes),
            new Measure<>("Limit", read -> limit)));
  }

  private static Chart collections(List<Reading<GcCounters>> counters) {
    List<Measure<GcCounters>> collectors =
        counters.stream()
            .limit(1)
            .flatMap(first -> first.value().pauses().keySet().stream())
            .map(name -> new Measure<GcCounters>(name, read -> read.pauses().get(name)))
            .toList();
    return chart("GC pauses since the start", "count", counters, collectors);
  }

  /** A level step from each sample to the next. */
  private static Chart pauses(List<Reading<GcCounters>> counters) {
    var points = new ArrayList<Point>();
    boolean timed = isTimed(counters);
    for (int i = 1; timed && i < counters.size(); i++) {
      double seconds = x(counters, i, true) - x(counters, i - 1, true);
      double paused =
          counters.get(i).value().pausedSeconds() - counters.get(i - 1).value().pausedSeconds();
      if (seconds > 0 && paused >= 0) {
        double share = Math.min(100, 100 * paused / seconds);
        points.add(new Point(x(counters, i - 1, true), share));
        points.add(new Point(x(counters, i, true), share));
      }
    }
    return new Chart(
        "Time in GC pauses",
        "percent",
        true,
        points.isEmpty() ? List.of() : List.of(new Line("Paused", points)));
  }

  private static <T> Chart chart(
      String title, String unit, List<Reading<T>> readings, List<Measure<T>> measures) {
    boolean timed = isTimed(readings);
    var lines = new ArrayList<Line>();
    for (Measure<T> measure : measures) {
      var points = new ArrayList<Point>();
      for (int i = 0; i < readings.size(); i++) {
        Number y = measure.of().apply(readings.get(i).value());
        if (y != null) {
          points.add(new Point(x(readings, i, timed), y.doubleValue()));
        }
      }
      if (!points.isEmpty()) {
        lines.add(new Line(measure.name(), points));
      }
    }
    return new Chart(title, unit, timed, lines);
  }

  private static <T> boolean isTimed(List<Reading<T>> readings) {
    return readings.stream().allMatch(reading -> reading.takenAt() != null);
  }

  private static <T> double x(List<Reading<T>> readings, int i, boolean timed) {
    return timed
        ? Duration.between(readings.get(0).takenAt(), readings.get(i).takenAt()).toMillis() / 1000.0
        : i;
  }

  private static <T> List<Reading<T>> read(
      Samples samples, String type, Function<String, Optional<T>> reader) {
    List<Sample> all = samples.of(type);
    var readings = new ArrayList<Reading<T>>();
    for (Sample sample : all.subList(Math.max(0, all.size() - MOST_SAMPLES), all.size())) {
      reader
          .apply(sample.text())
          .ifPresent(value -> readings.add(new Reading<>(sample.takenAt(), value)));
    }
    return readings;
  }
}
