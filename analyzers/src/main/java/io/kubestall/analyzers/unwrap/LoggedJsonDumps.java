package io.kubestall.analyzers.unwrap;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringReader;

/** The last step: gathers the lines of a JSON dump that was logged, and hands on all others. */
final class LoggedJsonDumps implements Step {
  private static final int TAIL = 16;

  private final MemoryBudget budget;
  private final DumpSink sink;
  private final StringBuilder json = new StringBuilder();
  private LogRecord first = LogRecord.of("");
  private String previous = "";
  private String beforePrevious = "";
  private int depth;

  LoggedJsonDumps(MemoryBudget budget, DumpSink sink) {
    this.budget = budget;
    this.sink = sink;
  }

  @Override
  public void accept(LogRecord line) throws IOException {
    String text = line.text();
    if (depth > 0 && line.channel().equals(first.channel())) {
      if (continuesJson(text.strip())) {
        gather(text);
        return;
      }
      finish();
    }
    String start =
        depth > 0 || text.indexOf('"') < 0
            ? null
            : JsonDumpStart.in(text, tail(beforePrevious) + tail(previous));
    if (start == null) {
      beforePrevious = previous;
      previous = text;
      sink.line(line);
    } else {
      first = line;
      previous = "";
      gather(start);
    }
  }

  @Override
  public void finish() throws IOException {
    if (!json.isEmpty()) {
      try (JsonParser parser = JsonText.parser(new StringReader(json.toString()))) {
        JsonText.readDump(parser, first.source(), sink);
      }
      budget.refund(2L * json.length());
      json.setLength(0);
      json.trimToSize();
    }
    depth = 0;
  }

  @Override
  public boolean isTransparent() {
    return depth == 0;
  }

  private void gather(String text) throws IOException {
    budget.spend(2L * text.length());
    json.append(text);
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      switch (text.charAt(i)) {
        case '\\' -> i++;
        case '"' -> quoted = !quoted;
        case '{', '[' -> depth += quoted ? 0 : 1;
        case '}', ']' -> depth -= quoted ? 0 : 1;
        default -> {}
      }
    }
    if (depth <= 0) {
      finish();
    }
  }

  private static boolean continuesJson(String text) {
    return text.isEmpty() || "\"{}[],".indexOf(text.charAt(0)) >= 0;
  }

  /** Of a line with only a bracket, that bracket: its prefix may not have been known yet. */
  private static String tail(String line) {
    String text = line.stripTrailing();
    int from = text.length();
    while (from > Math.max(0, text.length() - TAIL) && "[{ ".indexOf(text.charAt(from - 1)) >= 0) {
      from--;
    }
    return text.substring(from);
  }
}
