package io.kubestall.sidecar.request;

import io.kubestall.sidecar.process.Cgroup;
import io.kubestall.sidecar.process.JvmProcess;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The JVM that a heap dump or a core is asked of, and the bounds on it.
 *
 * @param maxPause how long the liveness probe tolerates; empty where there is no probe
 * @param deadline as {@link System#nanoTime}
 */
public record DumpOrder(JvmProcess jvm, long maxBytes, Optional<Duration> maxPause, long deadline) {
  public static DumpOrder of(Flags flags) throws Declined {
    long pid = positive(flags, "--pid");
    long maxBytes = positive(flags, "--max-bytes");
    long deadline =
        System.nanoTime()
            + TimeUnit.MILLISECONDS.toNanos(
                Math.min(positive(flags, "--deadline-ms"), Integer.MAX_VALUE));
    Optional<Duration> maxPause =
        flags.has("--max-pause-ms")
            ? Optional.of(flags.millis("--max-pause-ms", Duration.ZERO))
            : Optional.empty();
    if (!flags.has("--container-id")) {
      throw new IllegalArgumentException("--container-id is required");
    }
    JvmProcess jvm =
        JvmProcess.of(pid)
            .filter(found -> found.inContainer(flags.text("--container-id", "")))
            .orElseThrow(
                () ->
                    new Declined(
                        "NoSuchJvm",
                        "Process " + pid + " is not a JVM of the container",
                        "Inspect again: the JVM may have been restarted."));
    return new DumpOrder(jvm, maxBytes, maxPause, deadline);
  }

  /** The value of a flag that has to be there. */
  public static long positive(Flags flags, String name) {
    String text = flags.text(name, "");
    if (!text.matches("[1-9]\\d{0,18}")) {
      throw new IllegalArgumentException(name + " takes a positive number, not '" + text + "'");
    }
    return Long.parseLong(text);
  }

  /** Negative once the deadline has passed. */
  public Duration timeLeft() {
    return Duration.ofNanos(deadline - System.nanoTime());
  }

  /** How long one thread takes for this much, where the JVM's CPU limit may be below one core. */
  public Duration timeFor(long bytes, long bytesPerSecond) {
    Map<String, Long> cgroup = new HashMap<>();
    for (String line : Cgroup.of(jvm).describe().lines().toList()) {
      int equals = line.indexOf('=');
      cgroup.put(line.substring(0, equals), Long.parseLong(line.substring(equals + 1)));
    }
    double period = cgroup.getOrDefault("cpu.period.micros", 1L).doubleValue();
    double cores = Math.min(1, cgroup.getOrDefault("cpu.quota.micros", Long.MAX_VALUE) / period);
    return Duration.ofMillis((long) (1000.0 * bytes / bytesPerSecond / cores));
  }

  /** Refuses a pause that the probe or the deadline would not outlast. */
  public void requireTimeFor(Duration pause) throws Declined {
    String expected = "The dump would pause the JVM for about " + seconds(pause);
    if (maxPause.isPresent() && pause.compareTo(maxPause.get()) > 0) {
      throw new Declined(
          "WouldTripProbe",
          expected + ", and its liveness probe tolerates " + seconds(maxPause.get()),
          "Raise the liveness probe's failureThreshold or periodSeconds.");
    }
    if (pause.compareTo(timeLeft()) > 0) {
      throw outOfTime(expected + ", which is past the time limit");
    }
  }

  /** Refuses a dump that is expected to be larger than allowed. */
  public void requireAllowanceFor(long bytes) throws Declined {
    if (bytes > maxBytes) {
      throw tooLarge("The dump would take about " + mebibytes(bytes));
    }
  }

  /** The refusal for a dump whose size, as the clause gives it, is over the limit. */
  public Declined tooLarge(String clause) {
    return new Declined(
        "TooLarge",
        clause + ", and " + mebibytes(maxBytes) + " are allowed",
        "Ask the administrator to raise the limit on the size of dumps.");
  }

  public static Declined outOfTime(String message) {
    return new Declined("OutOfTime", message, "Raise spec.timeout.");
  }

  /** Rounded up, for a message. */
  public static String mebibytes(long bytes) {
    return -Math.floorDiv(-Math.max(0, bytes), 1 << 20) + " MiB";
  }

  /** To a tenth, for a message. */
  public static String seconds(Duration time) {
    return Math.round(time.toMillis() / 100.0) / 10.0 + " s";
  }
}
