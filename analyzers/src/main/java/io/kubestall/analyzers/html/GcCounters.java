package io.kubestall.analyzers.html;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the JVM's performance counters say of its heap and its collections so far. */
record GcCounters(
    long usedBytes,
    long committedBytes,
    double pausedSeconds,
    @Nullable Long youngCollections,
    @Nullable Long fullCollections) {
  private static final Pattern COUNTER =
      Pattern.compile("(?m)^(sun\\.(?:gc|os)\\.[\\w.]+)=(\\d{1,18})$");
  private static final Pattern USED =
      Pattern.compile("sun\\.gc\\.generation\\.[01]\\.space\\.\\d\\.used");
  private static final Pattern COMMITTED =
      Pattern.compile("sun\\.gc\\.generation\\.[01]\\.capacity");
  private static final Pattern PAUSED = Pattern.compile("sun\\.gc\\.collector\\.\\d\\.time");

  /** Reads {@code name=value} lines. Empty where they do not give the clock's frequency. */
  static Optional<GcCounters> read(String text) {
    var counters = new HashMap<String, Long>();
    for (Matcher counter = COUNTER.matcher(text); counter.find(); ) {
      counters.put(counter.group(1), Long.valueOf(counter.group(2)));
    }
    long frequency = counters.getOrDefault("sun.os.hrt.frequency", 0L);
    if (frequency == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new GcCounters(
            sum(counters, USED),
            sum(counters, COMMITTED),
            (double) sum(counters, PAUSED) / frequency,
            counters.get("sun.gc.collector.0.invocations"),
            counters.get("sun.gc.collector.1.invocations")));
  }

  private static long sum(Map<String, Long> counters, Pattern names) {
    return counters.entrySet().stream()
        .filter(counter -> names.matcher(counter.getKey()).matches())
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
