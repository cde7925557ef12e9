package io.kubestall.analyzers.memory;

import io.kubestall.analyzers.evidence.NamedNumbers;
import java.util.Map;
import java.util.Optional;

/**
 * What the JVM's performance counters say of its generations.
 *
 * @param oldCollections pauses of the collectors that clean the old generation
 */
record Generations(long youngMaxBytes, long oldMaxBytes, long oldUsedBytes, long oldCollections) {
  static Optional<Generations> read(String text) {
    Map<String, Long> counters = NamedNumbers.parse(text);
    long oldMax = counters.getOrDefault("sun.gc.generation.1.maxCapacity", 0L);
    return oldMax <= 0
        ? Optional.empty()
        : Optional.of(
            new Generations(
                counters.getOrDefault("sun.gc.generation.0.maxCapacity", 0L),
                oldMax,
                counters.getOrDefault("sun.gc.generation.1.space.0.used", 0L),
                counters.getOrDefault("sun.gc.collector.1.invocations", 0L)
                    + counters.getOrDefault("sun.gc.collector.2.invocations", 0L)));
  }

  /**
   * Where either generation may take the whole heap, both maxima are that, give or take padding.
   */
  long maxBytes() {
    boolean shared = Math.abs(youngMaxBytes - oldMaxBytes) <= oldMaxBytes / 100;
    return shared ? oldMaxBytes : youngMaxBytes + oldMaxBytes;
  }
}
