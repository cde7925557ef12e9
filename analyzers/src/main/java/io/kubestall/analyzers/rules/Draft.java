package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.threads.Sighting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A finding that still knows its threads. Finishing it bounds its size. */
public final class Draft {
  static final Comparator<Draft> WORST_FIRST =
      (first, second) ->
          first.severity != second.severity
              ? second.severity.compareTo(first.severity)
              : Integer.compare(second.victims.size(), first.victims.size());

  private static final int MOST_CULPRITS = 20;
  private static final int MOST_FACTS = 12;
  private static final int LONGEST_TEXT = 600;
  private static final int LONGEST_NAME = 256;

  private final FindingKind kind;
  private final Severity severity;
  private final List<Sighting> culprits;
  private final List<Sighting> victims;
  private final List<String> evidence = new ArrayList<>();
  private @Nullable Frame location;
  private String summary = "";
  private String remedy = "";

  /** Its location is that of the first culprit or, with none, of the first victim. */
  public Draft(
      FindingKind kind, Severity severity, List<Sighting> culprits, List<Sighting> victims) {
    this.kind = kind;
    this.severity = severity;
    this.culprits = culprits;
    this.victims = victims;
    location = threads().findFirst().flatMap(thread -> thread.stack().location()).orElse(null);
  }

  FindingKind kind() {
    return kind;
  }

  Severity severity() {
    return severity;
  }

  Stream<Sighting> threads() {
    return Stream.concat(culprits.stream(), victims.stream());
  }

  public Draft at(Frame frame) {
    location = frame;
    return this;
  }

  public Draft saying(String sentence) {
    summary = sentence;
    return this;
  }

  public Draft because(String fact) {
    return because(Stream.of(fact));
  }

  public Draft because(Stream<String> facts) {
    facts.limit(MOST_FACTS).forEach(evidence::add);
    return this;
  }

  public Draft remedy(String advice) {
    remedy = advice;
    return this;
  }

  Cause finish(Inquiry inquiry) {
    culprits.stream()
        .limit(3)
        .forEach(
            thread ->
                WorkAge.of(thread, inquiry)
                    .ifPresent(
                        age ->
                            because(
                                Words.name(thread)
                                    + " began its work "
                                    + Words.time(age)
                                    + " ago")));
    if (culprits.size() > MOST_CULPRITS) {
      because("The first " + MOST_CULPRITS + " of " + culprits.size() + " culprits are listed");
    }
    because(Words.crowd(victims));
    var finding =
        new Finding(
            kind,
            severity,
            Words.cut(summary, LONGEST_TEXT),
            culprits.stream()
                .limit(MOST_CULPRITS)
                .map(thread -> Words.cut(thread.name(), LONGEST_NAME))
                .toList(),
            victims.size(),
            location == null ? null : Words.cut(location.toString(), LONGEST_TEXT),
            remedy,
            evidence.stream().map(fact -> Words.cut(fact, LONGEST_TEXT)).toList());
    return new Cause(finding, culprits, victims, List.of());
  }
}
