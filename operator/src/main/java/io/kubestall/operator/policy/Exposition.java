package io.kubestall.operator.policy;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one counter from Prometheus' text format. */
final class Exposition {
  private static final Pattern LABEL =
      Pattern.compile("\\G\\s*+,?+\\s*+([a-zA-Z_]\\w*+)\\s*+=\\s*+\"((?:[^\"\\\\]++|\\\\.)*+)\"");
  private static final Pattern VALUE =
      Pattern.compile("(?:\\s*+,?+\\s*+})?+\\s*+([-+]?+[0-9.]++(?:[eE][-+]?+\\d++)?+)(?:\\s.*+)?+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  private Exposition() {}

  /** The value on this line, if it is a series of the metric and has the wanted labels. */
  static Optional<Double> value(String line, String metric, Map<String, String> wanted) {
    if (!line.startsWith(metric)
        || line.length() == metric.length()
        || "{ \t".indexOf(line.charAt(metric.length())) < 0) {
      return Optional.empty();
    }
    String series = line.substring(metric.length()).strip();
    var labels = new HashMap<String, String>();
    String rest = series.startsWith("{") ? series.substring(1) : series;
    int end = 0;
    for (Matcher label = LABEL.matcher(rest); label.find(); end = label.end()) {
      labels.put(
          label.group(1),
          ESCAPE
              .matcher(label.group(2))
              .replaceAll(
                  escape ->
                      escape.group(1).equals("n")
                          ? "\n"
                          : Matcher.quoteReplacement(escape.group(1))));
    }
    Matcher value = VALUE.matcher(rest.substring(end));
    try {
      return value.matches() && labels.entrySet().containsAll(wanted.entrySet())
          ? Optional.of(Double.parseDouble(value.group(1)))
          : Optional.empty();
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }
}
