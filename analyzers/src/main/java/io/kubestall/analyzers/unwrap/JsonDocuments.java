package io.kubestall.analyzers.unwrap;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.List;

/**
 * Reads JSON that starts a line of the input, over however many lines it goes: a dump, a log
 * store's export, or one record of a log. It is streamed, so no limit on lines applies.
 */
final class JsonDocuments {
  private final JsonExport export = new JsonExport();
  private final MemoryBudget budget;
  private final Step pipeline;
  private final DumpSink sink;

  JsonDocuments(MemoryBudget budget, Step pipeline, DumpSink sink) {
    this.budget = budget;
    this.pipeline = pipeline;
    this.sink = sink;
  }

  /** Whether the current line started JSON, which has then been read. */
  boolean read(Lines lines, String line) throws IOException {
    boolean opens = opensJson(line);
    if (!opens && !lines.overlong()) {
      return false;
    }
    String end = line.stripTrailing();
    boolean goesOn = opens && (end.endsWith("{") || end.endsWith("["));
    String head = goesOn ? lines.ahead(JsonDumpStart.LOOKAHEAD) : line;
    String dump = JsonDumpStart.in(head, "");
    if (dump != null) {
      readDump(new JsonText(lines, opens ? line : dump));
    } else if (opens) {
      readExport(new JsonText(lines, line));
    }
    return opens || dump != null;
  }

  private static boolean opensJson(String line) {
    int at = afterSpaces(line, 0);
    if (at == line.length() || (line.charAt(at) != '{' && line.charAt(at) != '[')) {
      return false;
    }
    int next = afterSpaces(line, at + 1);
    return next == line.length() || line.charAt(next) == (line.charAt(at) == '{' ? '"' : '{');
  }

  private static int afterSpaces(String line, int from) {
    int at = from;
    while (at < line.length() && line.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  private void readDump(JsonText text) throws IOException {
    try (JsonParser json = JsonText.parser(text)) {
      if (JsonText.readDump(json, "", sink)) {
        text.giveBack(json);
      } else {
        handOnWhatBrokeIt(text);
      }
    }
  }

  private void readExport(JsonText text) throws IOException {
    var records = new ExportedRecords(budget);
    try (JsonParser json = JsonText.parser(text)) {
      export.read(json, LogRecord.of(""), records::add);
      if (!records.isEmpty() || text.linesRead().size() > 1) {
        records.handTo(pipeline);
        text.giveBack(json);
        return;
      }
    } catch (StreamConstraintsException e) {
      throw JsonText.pastALimit(e);
    } catch (JsonProcessingException e) {
      if (!records.isEmpty()) {
        records.handTo(pipeline);
        sink.nearMiss("its JSON is malformed or cut short");
        handOnWhatBrokeIt(text);
        return;
      }
    }
    // It only started as JSON does, or is a prefix in JSON.
    for (String line : text.linesRead()) {
      pipeline.accept(LogRecord.of(line));
    }
  }

  /** JSON that was cut short may be followed by a dump in text. */
  private void handOnWhatBrokeIt(JsonText text) throws IOException {
    List<String> lines = text.linesRead();
    String last = lines.get(lines.size() - 1);
    if (lines.size() > 1 && Landmark.in(last).kind() == Landmark.Kind.BANNER) {
      pipeline.accept(LogRecord.of(last));
    }
  }
}
