package io.kubestall.analyzers.unwrap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** The input from a place in its current line on, for a parser that reads one value of it. */
final class JsonText extends Reader {
  private static final int MAX_KEPT_LINES = 64;

  /** Held apart, so that Jackson's parser is loaded only for input that needs it. */
  private static final class Factory {
    static final JsonFactory JSON =
        JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNameLength(1024)
                    .maxNestingDepth(Limits.JSON_DEPTH)
                    .maxStringLength(Limits.standard().lineBytes())
                    .build())
            .build();
  }

  private final Lines lines;
  private final List<String> firstLines = new ArrayList<>();
  private String piece;
  private int position;
  private boolean drained;

  /** Starts with a text that stands for the rest of the current line. */
  JsonText(Lines lines, String start) {
    this.lines = lines;
    this.piece = start;
  }

  static JsonParser parser(Reader text) throws IOException {
    return Factory.JSON.createParser(text);
  }

  /** Has the sink read a dump, and says whether the JSON was whole. */
  static boolean readDump(JsonParser json, String source, DumpSink sink) throws IOException {
    try {
      sink.json(json, source);
      return true;
    } catch (StreamConstraintsException e) {
      throw pastALimit(e);
    } catch (JsonProcessingException e) {
      String flaw = e.getOriginalMessage().contains("end-of-input") ? "ends" : "is malformed";
      sink.nearMiss("the JSON dump " + flaw + " before its first thread is complete");
      return false;
    }
  }

  static UnusableInputException pastALimit(StreamConstraintsException cause) {
    return new UnusableInputException(
        "JSON that is nested deeper than "
            + Limits.JSON_DEPTH
            + " levels or has a value over "
            + Limits.inMib(Limits.standard().lineBytes())
            + ". Cut out the part with the dumps",
        cause);
  }

  /** Never reads past the end of a line, so what follows the value can be given back. */
  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (position == piece.length() && !drained) {
      if (firstLines.size() < MAX_KEPT_LINES && !lines.overlong()) {
        firstLines.add(piece);
      }
      drained = !lines.next();
      piece = drained ? "" : lines.text(lines.start());
      position = 0;
    }
    if (drained) {
      return -1;
    }
    int count = Math.min(length, piece.length() - position);
    piece.getChars(position, position + count, into, offset);
    position += count;
    return count;
  }

  /** Returns to the input what the parser has not used of the current line. */
  void giveBack(JsonParser json) throws IOException {
    int unused = Math.max(0, json.releaseBuffered(Writer.nullWriter()));
    String rest = piece.substring(Math.max(0, position - unused));
    if (!drained && !rest.isBlank()) {
      lines.resumeAt(Math.max(lines.start() + 1, lines.end() - rest.getBytes(UTF_8).length));
    }
  }

  /** The first lines that were read and the last, for text that has turned out to be no JSON. */
  List<String> linesRead() {
    var read = new ArrayList<>(firstLines);
    if (!drained) {
      read.add(piece);
    }
    return read;
  }

  @Override
  public void close() {}
}
