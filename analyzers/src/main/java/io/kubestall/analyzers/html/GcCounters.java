package io.kubestall.analyzers.html;

import io.kubestall.analyzers.evidence.NamedNumbers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What the JVM's performance counters say of its heap and its collections so far.
 *
 * @param pauses how many there were, by the JVM's name for the collector
 */
record GcCounters(
    long usedBytes, long committedBytes, double pausedSeconds, Map<String, Long> pauses) {
  private static final Pattern COLLECTOR =
      Pattern.compile(
          "(?m)^(sun\\.gc\\.collector\\.[0-2]\\.)name=\"?([^\"\\r\\n]{1,60}?)(?: collection)?(?: pauses)?\"?$");
  private static final Pattern USED =
      Pattern.compile("sun\\.gc\\.generation\\.[01]\\.space\\.\\d\\.used");
  private static final Pattern COMMITTED =
      Pattern.compile("sun\\.gc\\.generation\\.[01]\\.capacity");
  private static final Pattern PAUSED = Pattern.compile("sun\\.gc\\.collector\\.\\d\\.time");

  /** Reads {@code name=value} lines. Empty where they do not give the clock's frequency. */
  static Optional<GcCounters> read(String text) {
    Map<String, Long> counters = NamedNumbers.parse(text);
    long frequency = counters.getOrDefault("sun.os.hrt.frequency", 0L);
    if (frequency <= 0) {
      return Optional.empty();
    }
    var pauses = new LinkedHashMap<String, Long>();
    COLLECTOR
        .matcher(text)
        .results()
        .limit(3)
        .forEach(
            name ->
                pauses.put(
                    name.group(2), counters.getOrDefault(name.group(1) + "invocations", 0L)));
    return Optional.of(
        new GcCounters(
            sum(counters, USED),
            sum(counters, COMMITTED),
            (double) sum(counters, PAUSED) / frequency,
            pauses));
  }

  private static long sum(Map<String, Long> counters, Pattern names) {
    return counters.entrySet().stream()
        .filter(counter -> names.matcher(counter.getKey()).matches())
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
