package io.kubestall.analyzers.memory;

import java.util.HashMap;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What the JVM's performance counters say of its generations.
 *
 * @param oldCollections pauses of the collectors that clean the old generation
 */
record Generations(long youngMaxBytes, long oldMaxBytes, long oldUsedBytes, long oldCollections) {
  private static final Pattern COUNTER =
      Pattern.compile("^sun\\.gc\\.([\\w.]++)=(\\d{1,17})\\h*+$", Pattern.MULTILINE);

  static Optional<Generations> read(String text) {
    var counters = new HashMap<String, Long>();
    COUNTER
        .matcher(text)
        .results()
        .forEach(c -> counters.put(c.group(1), Long.valueOf(c.group(2))));
    long oldMax = counters.getOrDefault("generation.1.maxCapacity", 0L);
    return oldMax == 0
        ? Optional.empty()
        : Optional.of(
            new Generations(
                counters.getOrDefault("generation.0.maxCapacity", 0L),
                oldMax,
                counters.getOrDefault("generation.1.space.0.used", 0L),
                counters.getOrDefault("collector.1.invocations", 0L)
                    + counters.getOrDefault("collector.2.invocations", 0L)));
  }

  /**
   * Where either generation may take the whole heap, both maxima are that, give or take padding.
   */
  long maxBytes() {
    boolean shared = Math.abs(youngMaxBytes - oldMaxBytes) <= oldMaxBytes / 100;
    return shared ? oldMaxBytes : youngMaxBytes + oldMaxBytes;
  }
}
