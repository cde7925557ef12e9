package io.kubestall.analyzers.unwrap;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * The pipeline from an input's bytes to the lines of its dumps.
 *
 * <pre>
 * Decoding -> a Document, or lines and JsonDocuments   records
 *          -> NewestFirst                              oldest first
 *          -> Envelopes                                single lines
 *          -> NewestFirst                              where the envelopes have hidden the order
 *          -> Prefixes                                 as the JVM wrote them
 *          -> LoggedJsonDumps -> the reader
 * </pre>
 */
public final class Unwrapping {
  private static final int HEAD_BYTES = 8192;
  private static final int MAX_BLANK_LINES = 1_000_000;

  private final List<Document> documents = List.of(new SavedPage(), new CsvExport());
  private final Limits limits;
  private final MemoryBudget budget;
  private final DumpSink sink;
  private final Step pipeline;

  public Unwrapping(Limits limits, MemoryBudget budget, DumpSink sink) {
    this.limits = limits;
    this.budget = budget;
    this.sink = sink;
    Step lines = new NewestFirst(budget, new Prefixes(budget, new LoggedJsonDumps(budget, sink)));
    this.pipeline = new NewestFirst(budget, new Envelopes(limits, budget, lines));
  }

  /** Reads one input to its end and leaves it open. Returns the number of its lines. */
  public long read(InputStream input) throws IOException {
    try (InputStream text = Decoding.toUtf8(input, limits)) {
      var lines = new Lines(text, limits.lineBytes());
      String head = lines.ahead(HEAD_BYTES);
      OtherFormats.refuseByStart(head);
      Document document = null;
      for (Document kind : documents) {
        document = document == null && kind.startsAs(head) ? kind : document;
      }
      if (document == null) {
        readLines(lines);
      } else {
        document.read(head, new LineText(lines), budget, pipeline);
      }
      pipeline.finish();
      return lines.number();
    }
  }

  private void readLines(Lines lines) throws IOException {
    var json = new JsonDocuments(budget, pipeline, sink);
    int blanks = 0;
    while (lines.next()) {
      blanks = lines.start() == lines.end() ? blanks + 1 : 0;
      if (blanks > MAX_BLANK_LINES) {
        throw new UnusableInputException(
            "a million empty lines in a row, as no dump or log has. Check what writes them");
      }
      if (!lines.overlong() && pipeline.isTransparent() && sink.takePlain(lines)) {
        continue;
      }
      String line = lines.text(lines.start());
      if (json.read(lines, line)) {
        continue;
      }
      if (lines.overlong()) {
        throw limits.lineTooLong("line " + lines.number());
      }
      pipeline.accept(LogRecord.of(line));
    }
  }
}
