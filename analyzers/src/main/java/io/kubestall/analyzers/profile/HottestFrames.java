package io.kubestall.analyzers.profile;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Charges each stack of a profile to its innermost application frame, and names the hottest. */
public final class HottestFrames {
  private static final int LISTED = 5;
  private static final int LONGEST_LINE = 1 << 19;
  private static final int MOST_FRAMES = 50_000;

  /** What async-profiler gives as the stack once it has no room for another. */
  private static final String OVERFLOW = "storage_overflow";

  private final Description description;
  private final Catalog catalog;
  private final Map<String, Double> application = new HashMap<>();
  private final Map<String, Double> innermost = new HashMap<>();
  private double total;
  private double unkept;

  private HottestFrames(Description description, Catalog catalog) {
    this.catalog = catalog;
    this.description = description;
  }

  public static Optional<Finding> find(JvmEvidence jvm, Catalog catalog) {
    List<Sample> stacks = jvm.samples().of(Collapsed.SAMPLE);
    if (stacks.isEmpty()) {
      return Optional.empty();
    }
    return find(new Flame(Description.of(jvm), stacks.get(stacks.size() - 1).text()), catalog);
  }

  public static Optional<Finding> find(Flame flame, Catalog catalog) {
    var frames = new HottestFrames(flame.description(), catalog);
    flame.stacks().lines().forEach(frames::add);
    return frames.total > 0 ? Optional.of(frames.finding()) : Optional.empty();
  }

  private void add(String line) {
    int space = line.lastIndexOf(' ');
    if (space < 1
        || line.length() > LONGEST_LINE
        || !line.substring(space + 1).matches("\\d{1,18}")) {
      return;
    }
    double weight = Double.parseDouble(line.substring(space + 1));
    List<String> stack = List.of(line.substring(0, space).split(";", -1));
    if (stack.get(0).contains(OVERFLOW)) {
      unkept += weight;
      return;
    }
    total += weight;
    charge(innermost, stack.get(stack.size() - 1), weight);
    Collapsed.applicationFrame(stack, catalog)
        .ifPresent(frame -> charge(application, frame, weight));
  }

  private static void charge(Map<String, Double> frames, String frame, double weight) {
    String name = Collapsed.withoutMark(frame);
    if (frames.size() < MOST_FRAMES || frames.containsKey(name)) {
      frames.merge(name, weight, Double::sum);
    }
  }

  private Finding finding() {
    List<Map.Entry<String, Double>> hottest = ranked(application);
    var evidence = new ArrayList<String>();
    evidence.add("The " + description.title() + " holds " + amount());
    if (unkept > 0) {
      evidence.add(
          "That leaves out "
              + Quantities.percent(100 * unkept / (total + unkept))
              + " of what was sampled, for whose stacks the profiler had no room");
    }
    hottest.forEach(frame -> evidence.add(share(frame) + " in " + frame.getKey()));
    Map.Entry<String, Double> top = ranked(innermost).get(0);
    evidence.add(share(top) + " of it ends in " + top.getKey());
    String summary =
        hottest.isEmpty()
            ? "No application code accounts for any of " + subject()
            : hottest.get(0).getKey()
                + " accounts for "
                + share(hottest.get(0))
                + " of "
                + subject();
    return new Finding(
        FindingKind.PROFILE,
        Severity.INFO,
        summary,
        List.of(),
        0,
        hottest.isEmpty() ? null : hottest.get(0).getKey(),
        "The flame graph shows its callers and callees: see the report, or run `kubestall flame -f` on the recording.",
        evidence);
  }

  private static List<Map.Entry<String, Double>> ranked(Map<String, Double> frames) {
    return frames.entrySet().stream()
        .sorted(
            Map.Entry.<String, Double>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(LISTED)
        .toList();
  }

  private String share(Map.Entry<String, Double> frame) {
    return Quantities.percent(100 * frame.getValue() / total);
  }

  private String subject() {
    return switch (description.event()) {
      case "alloc" -> "the allocated bytes";
      case "lock" -> "the time spent waiting for locks";
      case "wall" -> "the threads' time";
      default -> "the CPU samples";
    };
  }

  private String amount() {
    return switch (description.event()) {
      case "alloc" -> Quantities.bytes((long) (total * 1024)) + " of allocations";
      case "lock" -> Quantities.duration(Duration.ofMillis((long) (total / 1000))) + " of waiting";
      default -> Quantities.count((long) total, "sample");
    };
  }
}
