package io.kubestall.analyzers.jcmd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The first and finest table of SapMachine's {@code VM.vitals}.
 *
 * @param columns the names of the measures, such as {@code jvm-heap-used}
 * @param rows oldest first
 */
public record Vitals(List<String> columns, List<Row> rows) {

  /**
   * One moment.
   *
   * @param time as printed, in the JVM's own zone, or {@code Now}
   * @param values as printed ({@code 37m}), by column; empty cells are left out
   */
  public record Row(String time, Map<String, String> values) {}

  private static final Pattern TIME =
      Pattern.compile(" *(\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d|Now)(?= )");
  private static final Pattern WORD = Pattern.compile("\\S+");

  /** Empty where the text has no table. */
  public static Optional<Vitals> read(String text) {
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    int first = 0;
    while (first < lines.size() && !TIME.matcher(lines.get(first)).lookingAt()) {
      first++;
    }
    if (first < 2 || first == lines.size()) {
      return Optional.empty();
    }
    // Cells may be empty, so a value belongs to the last heading that starts before its end.
    var columnByStart = new LinkedHashMap<Integer, String>();
    for (MatchResult heading : words(lines.get(first - 1))) {
      String groups = (first < 3 ? "" : group(lines.get(first - 3), heading));
      columnByStart.put(
          heading.start(), groups + group(lines.get(first - 2), heading) + heading.group());
    }
    var rows = new ArrayList<Row>();
    for (String line : lines.subList(first, lines.size())) {
      Matcher time = TIME.matcher(line);
      if (!time.lookingAt()) {
        break;
      }
      rows.add(new Row(time.group(1), values(line, time.end(), columnByStart)));
    }
    rows.sort(Comparator.comparing(Row::time));
    return Optional.of(new Vitals(List.copyOf(columnByStart.values()), List.copyOf(rows)));
  }

  private static Map<String, String> values(
      String line, int from, Map<Integer, String> columnByStart) {
    var values = new LinkedHashMap<String, String>();
    for (MatchResult cell : words(line)) {
      String column = null;
      for (Map.Entry<Integer, String> heading : columnByStart.entrySet()) {
        column = heading.getKey() < cell.end() ? heading.getValue() : column;
      }
      if (cell.start() >= from && column != null) {
        values.put(column, cell.group());
      }
    }
    return Collections.unmodifiableMap(values);
  }

  /** The name in the band of dashes above a heading, with a dash after it. */
  private static String group(String bands, MatchResult heading) {
    for (MatchResult band : words(bands)) {
      if (band.start() <= heading.start()
          && heading.start() < band.end()
          && band.group().contains("-")) {
        return band.group().replace("-", "") + "-";
      }
    }
    return "";
  }

  private static List<MatchResult> words(String line) {
    return WORD.matcher(line).results().toList();
  }
}
