package io.kubestall.analyzers.unwrap;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A table of log records, as the consoles of the log stores export it. */
final class CsvExport implements Document {
  private static final int MAX_TITLE_LINES = 10;
  private static final int MAX_NAME_LENGTH = 100;
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t');

  /** The names of the columns are in the line after so many; -1 if there are none. */
  private record Layout(char delimiter, int titleLines) {}

  @Override
  public boolean startsAs(String head) {
    return layout(head) != null;
  }

  @Override
  public void read(String head, Reader file, MemoryBudget budget, Step next) throws IOException {
    Layout layout = Objects.requireNonNull(layout(head));
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(layout.delimiter())
            .setLenientEof(true)
            .setTrailingData(true)
            .get();
    var text = new BufferedReader(file);
    for (int i = 0; i < layout.titleLines(); i++) {
      text.readLine();
    }
    var records = new ExportedRecords(budget);
    var message = new MessageField();
    try (CSVParser rows = format.parse(text)) {
      List<String> names = layout.titleLines() < 0 ? List.of() : null;
      for (CSVRecord row : rows) {
        if (names == null) {
          names = row.toList();
          continue;
        }
        for (LogRecord record : message.records(fields(names, row), LogRecord.of(""))) {
          records.add(record);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    records.handTo(next);
  }

  private static Fields fields(List<String> names, CSVRecord row) {
    var fields = new Fields(null);
    for (int i = 0; i < row.size(); i++) {
      String cell = row.get(i);
      // Kibana and others keep a spreadsheet from taking a cell for a formula.
      boolean guarded = cell.startsWith("'-") || cell.startsWith("'\t") || cell.startsWith("'=");
      fields.put(i < names.size() ? names.get(i) : "" + i, guarded ? cell.substring(1) : cell);
    }
    return fields;
  }

  private static @Nullable Layout layout(String head) {
    String[] lines = head.split("\r\n|\n|\r", MAX_TITLE_LINES + 2);
    for (int i = 0; i < lines.length - 1; i++) {
      if (Landmark.in(lines[i]).kind() != Landmark.Kind.NONE) {
        break;
      }
      for (char delimiter : DELIMITERS) {
        // A table with tabs and no quotes is read as a log with a prefix: its cells hold tabs too.
        if (namesColumns(lines[i], delimiter, i) && (delimiter != '\t' || isQuoted(head, '\t'))) {
          return new Layout(delimiter, i);
        }
      }
    }
    for (char delimiter : DELIMITERS) {
      if (isQuoted(head, delimiter)) {
        return new Layout(delimiter, -1);
      }
    }
    return null;
  }

  /** Whether a cell holds a thread's header, with its quotes doubled. */
  private static boolean isQuoted(String head, char delimiter) {
    return head.contains("\"\"\"")
        && Pattern.compile(
                "(?m)(?:^|"
                    + delimiter
                    + ")\"{3}[^\"\n]++\"\" (?:#|Id=|daemon |prio=)[^\n]*\"(?:"
                    + delimiter
                    + "|$)")
            .matcher(head)
            .find();
  }

  private static boolean namesColumns(String line, char delimiter, int number) {
    if (line.startsWith("{") || line.startsWith("[") || line.contains("\":")) {
      return false;
    }
    boolean known = false;
    int cells = 0;
    for (var names = new StringTokenizer(line, "" + delimiter); names.hasMoreTokens(); cells++) {
      String cell = names.nextToken();
      String name = Fields.plainName(cell).replaceAll("\\.$", "");
      if (cell.length() > MAX_NAME_LENGTH || cell.indexOf('=') >= 0 || cell.indexOf(':') >= 0) {
        return false;
      }
      known |= Fields.MESSAGE.contains(name) || Fields.TIME.contains(name);
    }
    return known && (cells > 1 || (number == 0 && delimiter == ','));
  }
}
