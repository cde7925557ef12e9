package io.kubestall.analyzers.unwrap;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the log records in JSON of any shape. A record is an object with a message, at the top or
 * in a list, and what the objects around it say of its source holds for it too.
 */
final class JsonExport {
  private static final int MAX_CELLS = 256;
  private static final int LONGEST_ROW = 3;

  private final MessageField message = new MessageField();

  /** Takes the records one by one. */
  interface Records {
    void add(LogRecord record) throws IOException;
  }

  /** Reads the parser's next value, which stood in {@code outer}. */
  void read(JsonParser json, LogRecord outer, Records records) throws IOException {
    json.nextToken();
    new Walk(json, outer, records).element(new Fields(null), "");
  }

  private final class Walk {
    private final JsonParser json;
    private final LogRecord outer;
    private final Records records;

    /** The names that a table gave before its rows. */
    private List<String> columns = List.of();

    Walk(JsonParser json, LogRecord outer, Records records) {
      this.json = json;
      this.outer = outer;
      this.records = records;
    }

    /** An object or a list that is in a list, or at the top. Gives its name, if it has one. */
    @Nullable String element(Fields around, String list) throws IOException {
      var fields = new Fields(around);
      if (json.currentToken() == JsonToken.START_ARRAY) {
        row(list(fields, ""), list, fields);
      } else {
        value(fields, "");
      }
      if (!fields.movePairTo(around)) {
        for (LogRecord record : message.records(fields, outer)) {
          records.add(record);
        }
      }
      return fields.get("name");
    }

    private void value(Fields fields, String path) throws IOException {
      if (json.currentToken() == JsonToken.START_OBJECT) {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
          String name = json.currentName();
          json.nextToken();
          value(fields, path.isEmpty() ? name : path + "." + name);
        }
      } else if (json.currentToken() == JsonToken.START_ARRAY) {
        List<String> cells = list(fields, path);
        if (path.equals("fields") || path.equals("columns")) {
          columns = cells;
        } else if (path.endsWith("tags")) {
          cells.forEach(fields::putTag);
        } else if (cells.size() == 1) {
          // Elasticsearch's "fields" has each value in a list.
          fields.put(path, cells.get(0));
        }
      } else if (json.currentToken() != JsonToken.VALUE_NULL) {
        fields.put(path, json.getText());
      }
    }

    /** Reads the records in a list, and gives its plain values. */
    private List<String> list(Fields fields, String path) throws IOException {
      var cells = new ArrayList<String>();
      boolean ofLines = false;
      for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; ) {
        String cell = token.isStructStart() ? element(fields, path) : json.getValueAsString("");
        if (cell != null && cells.size() == MAX_CELLS) {
          cells.remove(0);
        }
        if (cell != null) {
          cells.add(cell);
          // A column of Grafana's data frame, or any other plain list of lines.
          ofLines |=
              columns.isEmpty()
                  && cells.size() > LONGEST_ROW
                  && Landmark.in(cell).kind() == Landmark.Kind.HEADER;
        }
        if (ofLines) {
          for (String line : cells) {
            records.add(outer.withText(line));
          }
          cells.clear();
        }
      }
      return cells;
    }

    /** A row of Splunk's or Elasticsearch's table, or Loki's pair of a time and a line. */
    private void row(List<String> cells, String list, Fields fields) {
      boolean loki = columns.isEmpty() && list.endsWith("values");
      List<String> names = loki ? List.of("timestamp", "line") : columns;
      for (int i = 0; i < Math.min(names.size(), cells.size()); i++) {
        fields.put(names.get(i), cells.get(i));
      }
    }
  }
}
