package io.kubestall.recording;

import java.time.Instant;
import java.util.Locale;

/** The names in a recording, below its root folder. docs/recording.md describes each. */
public final class Layout {
  /** Raised when an older reader would misread a recording. Every older version stays readable. */
  public static final int VERSION = 1;

  public static final String README = "README.md";
  public static final String REPORT_HTML = "report.html";
  public static final String REPORT_JSON = "report.json";

  /** The folder, beside those of the JVMs, for what the API server knows of the pod. */
  public static final String KUBERNETES = "kubernetes";

  public static final String THREAD_DUMPS = "thread-dumps";
  public static final String JSON_DUMPS = "thread-dumps-json";
  public static final String JAVACORES = "javacores";
  public static final String OS_THREADS = "os-threads";
  public static final String SOCKETS = "sockets";
  public static final String CGROUP = "cgroup";
  public static final String PERF_COUNTERS = "perf-counters";
  public static final String PROCESSES = "system-environment";
  public static final String CRASH_LOG = "hs-err";
  public static final String SIGNALS = "signals";
  public static final String LADDER = "ladder";
  public static final String MISSING = "missing";
  public static final String POD = "pod";
  public static final String PEERS = "peers";
  public static final String PATH = "path";
  public static final String LIBRARIES = "libraries";
  public static final String PREVIOUS_LOG = "previous-log";

  static final String ROOT = "recording/";
  static final String METADATA = "metadata.json";
  static final String CLOSING = "closing.json";

  private Layout() {}

  /** One of a series. */
  public static String sample(long pid, String type, int number, Instant takenAt) {
    String digits = Integer.toString(number);
    return pid
        + "/"
        + type
        + "/"
        + "0".repeat(Math.max(0, 3 - digits.length()))
        + digits
        + "-"
        + takenAt.toEpochMilli()
        + extension(type);
  }

  /** The only one of its type. The owner is a pid or {@link #KUBERNETES}. */
  public static String single(String owner, String type) {
    return owner + "/" + type + "/data" + extension(type);
  }

  /** One of the library files that users added. No collector's stream can hold this name. */
  public static String library(int number) {
    return String.format(Locale.ROOT, "%s/%s/%04d.yaml", KUBERNETES, LIBRARIES, number);
  }

  /** Evidence that the operator, not the collector, could not get. */
  public static String operatorsGap(long pid, MissingEvidence gap) {
    return pid + "/" + MISSING + "/" + gap.evidence() + ".json";
  }

  /** Outside the JVM's folder, all of which jstall reads into memory as text. */
  public static String binary(long pid, String file) {
    return "binaries/" + pid + "/" + file;
  }

  private static String extension(String type) {
    return switch (type) {
      case JSON_DUMPS, PROCESSES, MISSING, LADDER, POD, PEERS, PATH -> ".json";
      default -> ".txt";
    };
  }
}
