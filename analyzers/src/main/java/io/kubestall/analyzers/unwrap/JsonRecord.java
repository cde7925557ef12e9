package io.kubestall.analyzers.unwrap;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A log record in JSON that has a prefix or another envelope around it. */
final class JsonRecord implements Envelope {
  private final SourceNames sources = new SourceNames();
  private final JsonExport export = new JsonExport();

  @Override
  public @Nullable List<LogRecord> open(LogRecord record) {
    String text = record.text().stripTrailing();
    int start = text.endsWith("}") || text.endsWith("},") ? text.indexOf("{\"") : -1;
    if (start < 0 || JsonDumpStart.in(text, "") != null) {
      return null;
    }
    LogRecord outer = record.behind(text.substring(0, start), "", sources);
    var inside = new ArrayList<LogRecord>();
    try (JsonParser json = JsonText.parser(new StringReader(text.substring(start)))) {
      export.read(json, outer, inside::add);
    } catch (IOException notJson) {
      return null;
    }
    return inside.isEmpty() ? null : inside;
  }
}
