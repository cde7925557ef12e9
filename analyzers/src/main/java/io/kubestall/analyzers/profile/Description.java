package io.kubestall.analyzers.profile;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.render.Quantities;
import io.kubestall.recording.JsonText;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a profile was taken, as the collector says. Only these words and numbers pass.
 *
 * @param byJfr whether the flight recorder took it, in place of async-profiler
 * @param interval zero where no clock triggers the samples
 */
public record Description(String event, boolean byJfr, Duration window, Duration interval) {
  /** The type of the sample that holds it. */
  static final String SAMPLE = "profile";

  public static Description of(JvmEvidence jvm) {
    List<Sample> samples = jvm.samples().of(SAMPLE);
    return parse(samples.isEmpty() ? "" : samples.get(0).text());
  }

  static Description parse(String text) {
    return new Description(
        value(text, "event", "cpu|alloc|lock|wall|itimer").orElse("cpu"),
        value(text, "engine", "JFR").isPresent(),
        Duration.ofMillis(number(text, "windowMs")),
        Duration.ofNanos(number(text, "intervalNanos")));
  }

  /** What the numbers of the collapsed stacks count. */
  public String unit() {
    return switch (event) {
      case "alloc" -> "kibibyte";
      case "lock" -> "microsecond";
      default -> "sample";
    };
  }

  /** Such as {@code cpu profile of 10 s by async-profiler}. */
  public String title() {
    return event
        + " profile of "
        + Quantities.duration(window)
        + " by "
        + (byJfr ? "JFR" : "async-profiler");
  }

  /** jstall's flame.meta.json, whose values are all strings. */
  String toJson() {
    return new JsonText()
        .text("event", event)
        .text("windowMs", Long.toString(window.toMillis()))
        .text("intervalNanos", Long.toString(interval.toNanos()))
        .toString();
  }

  private static long number(String text, String name) {
    return value(text, name, "\\d{1,15}").map(Long::parseLong).orElse(0L);
  }

  private static Optional<String> value(String text, String name, String form) {
    Matcher line = Pattern.compile("(?m)^" + name + "=(" + form + ")$").matcher(text);
    return line.find() ? Optional.of(line.group(1)) : Optional.empty();
  }
}
