package io.kubestall.operator.policy;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where a policy may have the operator read a counter. A GET elsewhere can do anything, such as
 * dump the heap, and whoever writes a policy must gain no way to send one.
 */
final class MetricsPaths {
  /** A leading star stands for a context path. */
  private static final List<String> USUAL =
      List.of(
          "/metrics",
          "/metrics/application",
          "/metrics/prometheus",
          "/prometheus",
          "/management/prometheus",
          "/observe/metrics",
          "/stats/prometheus",
          "*/actuator/prometheus",
          "*/q/metrics");

  private final List<String> allowed;

  MetricsPaths(List<String> further) {
    allowed = Stream.concat(USUAL.stream(), further.stream()).toList();
  }

  boolean allows(String path) {
    return Stream.of(path.split("/", -1)).noneMatch(List.of(".", "..")::contains)
        && allowed.stream().anyMatch(one -> fits(one, path) || fits(one + "/", path));
  }

  private static boolean fits(String pattern, String path) {
    return pattern.startsWith("*") ? path.endsWith(pattern.substring(1)) : path.equals(pattern);
  }
}
