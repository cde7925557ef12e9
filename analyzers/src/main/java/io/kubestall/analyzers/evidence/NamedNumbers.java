package io.kubestall.analyzers.evidence;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads {@code name=value} lines, as cgroup figures and performance counters are recorded. */
public final class NamedNumbers {
  private static final int MAX_LINES = 10_000;
  private static final Pattern LINE = Pattern.compile("([^=]++)=(-?\\d{1,18})\\h*+");

  private NamedNumbers() {}

  /** Lines whose value is no whole number are left out. */
  public static Map<String, Long> parse(String text) {
    var values = new HashMap<String, Long>();
    text.lines()
        .limit(MAX_LINES)
        .map(LINE::matcher)
        .filter(line -> line.matches())
        .forEach(line -> values.put(line.group(1), Long.valueOf(line.group(2))));
    return values;
  }
}
