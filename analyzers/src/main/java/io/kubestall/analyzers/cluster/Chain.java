package io.kubestall.analyzers.cluster;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.report.Verdict;
import io.kubestall.recording.Layout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Pods of which each waits for the next. Its JSON is an entry in the recording of each.
 *
 * @param hops from the target on; at least one
 * @param returnsTo the pod among them that the last one waits for, as it is reached from there
 * @param end why the last one's peer was not followed: "Service db is in namespace data"
 */
public record Chain(List<Hop> hops, @Nullable Hop returnsTo, @Nullable String end) {
  private static final int MOST_HOPS = 50;

  public static Optional<Chain> recordedWith(JvmEvidence jvm) {
    return OperatorEntry.of(jvm, Layout.PATH).flatMap(Chain::read);
  }

  public List<String> pods() {
    return hops.stream().map(Hop::pod).toList();
  }

  /** Whether there is more to it than the target's own summary. */
  public boolean leadsOn() {
    return hops.size() > 1 || end != null;
  }

  public String verdict() {
    return (root().is(Verdict.STALLED) ? Verdict.STALLED : Verdict.DEGRADED).label();
  }

  /** The kind of the root cause. */
  public @Nullable String cause() {
    return cycle().isEmpty() ? root().cause() : FindingKind.DEADLOCK.label();
  }

  /**
   * The last pod that is as badly off as the target. A lesser fault further on explains nothing.
   */
  public Hop root() {
    boolean stalled = hops.get(0).is(Verdict.STALLED);
    Hop root = hops.get(0);
    for (Hop hop : hops) {
      root = hop.is(Verdict.STALLED) || (!stalled && hop.is(Verdict.DEGRADED)) ? hop : root;
    }
    return root;
  }

  /** The pods that wait for each other; none unless all of them are stalled. */
  public List<Hop> cycle() {
    int first = returnsTo == null ? -1 : pods().indexOf(returnsTo.pod());
    List<Hop> cycle = first < 0 ? List.of() : hops.subList(first, hops.size());
    return cycle.size() > 1 && cycle.stream().allMatch(hop -> hop.is(Verdict.STALLED))
        ? cycle
        : List.of();
  }

  /** The cycle as a finding, which is the same from whichever of its pods it was entered. */
  public Optional<Finding> deadlock() {
    List<Hop> cycle = cycle();
    if (cycle.isEmpty()) {
      return Optional.empty();
    }
    String location = cycle.get(0).location();
    return Optional.of(
        new Finding(
            FindingKind.DEADLOCK,
            Severity.CRITICAL,
            names(cycle) + " wait on each other across pods" + at(location),
            List.of(),
            0,
            location,
            "Restart one of these pods. Do not call back to a caller that holds a worker meanwhile, or serve such calls from a pool of their own, and give each call a timeout.",
            cycle.stream().map(hop -> hop.pod() + ": " + hop.summary()).toList(),
            null,
            null,
            cycle.stream().map(Hop::location).filter(Objects::nonNull).toList()));
  }

  /** Leads with the root: "stock-0: a and b wait on each other; orders-1 waits behind it". */
  public String summary() {
    return summaryWith(root().summary());
  }

  /** The same, with other words for what the root shows. */
  public String summaryWith(String ofRoot) {
    List<Hop> cycle = cycle();
    Hop root = cycle.isEmpty() ? root() : cycle.get(0);
    int index = hops.indexOf(root);
    var parts = new ArrayList<String>();
    parts.add(deadlock().map(Finding::summary).orElse(root.pod() + ": " + ofRoot));
    if (cycle.isEmpty() && index + 1 < hops.size()) {
      parts.add(hops.get(index + 1).pod() + " " + condition(hops.get(index + 1)));
    }
    if (index > 0) {
      var behind = new ArrayList<>(hops.subList(0, index));
      Collections.reverse(behind);
      parts.add(
          names(behind)
              + (index == 1 ? " waits behind " : " wait behind ")
              + (cycle.isEmpty() ? "it" : "them"));
    }
    var steps = new ArrayList<>(hops);
    if (returnsTo != null) {
      steps.add(returnsTo);
    }
    List<Hop> inferred = steps.stream().filter(Hop::inferred).toList();
    if (!inferred.isEmpty()) {
      parts.add(
          inferred.size() == 1
              ? "the step to " + names(inferred) + " is inferred"
              : "the steps to " + names(inferred) + " are inferred");
    }
    if (end != null) {
      parts.add(end);
    }
    return String.join("; ", parts);
  }

  private static String condition(Hop hop) {
    if (hop.verdict() == null) {
      return hop.summary();
    }
    String verdict = "is " + hop.verdict().toLowerCase(Locale.ROOT);
    return hop.is(Verdict.HEALTHY) ? verdict : verdict + " (" + hop.summary() + ")";
  }

  private static String names(List<Hop> hops) {
    int last = hops.size() - 1;
    return hops.subList(0, last).stream().map(Hop::pod).collect(Collectors.joining(", "))
        + (last == 0 ? "" : " and ")
        + hops.get(last).pod();
  }

  private static String at(@Nullable String location) {
    return location == null
        ? ""
        : " at " + location.replaceFirst("^([a-z_][\\w]*\\.){1,30}(?=[A-Z])", "");
  }

  private static Optional<Chain> read(OperatorEntry entry) {
    var hops = new ArrayList<Hop>();
    while (hops.size() < MOST_HOPS && !entry.text("/hops/" + hops.size() + "/pod").isEmpty()) {
      hops.add(hop(entry, "/hops/" + hops.size() + "/"));
    }
    Hop back = entry.text("/returnsTo/pod").isEmpty() ? null : hop(entry, "/returnsTo/");
    return hops.isEmpty()
        ? Optional.empty()
        : Optional.of(new Chain(List.copyOf(hops), back, entry.textOrNull("/end")));
  }

  private static Hop hop(OperatorEntry entry, String at) {
    return new Hop(
        entry.text(at + "pod"),
        entry.textOrNull(at + "service"),
        entry.flag(at + "inferred"),
        entry.textOrNull(at + "verdict"),
        entry.textOrNull(at + "cause"),
        entry.text(at + "summary"),
        entry.textOrNull(at + "location"));
  }
}
