package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.ThreadDump;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes off what a log has put around each line, and hands it to the reader of its format. */
final class LogScanner {
  private static final String BANNER = "Full thread dump";
  private static final String DEBUGGER_BANNER = "Debugger attached successfully";
  private static final char NO_BREAK_SPACE = '\u00a0';
  private static final int MAX_ENVELOPES = 4;
  private static final int MAX_PREFIX = 1024;

  private final StackPool pool;
  private final Limits limits;
  private final DumpList dumps = new DumpList();
  private final TextDumpReader reader;
  private final JavacoreReader javacore;
  private LinePrefix prefix = LinePrefix.NONE;
  private @Nullable String pod;
  private int envelopes;
  private @Nullable String nearMiss;

  LogScanner(StackPool pool, Limits limits) {
    this.pool = pool;
    this.limits = limits;
    this.reader = new TextDumpReader(pool, dumps);
    this.javacore = new JavacoreReader(pool, dumps);
  }

  List<ThreadDump> read(Lines lines) throws IOException {
    scan(lines);
    reader.finish();
    javacore.finish();
    return dumps.toList();
  }

  /** What was wrong with the last thing that began as a dump and gave no thread. */
  @Nullable String nearMiss() {
    return nearMiss;
  }

  private void scan(Lines lines) throws IOException {
    while (lines.next()) {
      line(lines);
    }
  }

  private void line(Lines lines) throws IOException {
    if (prefix == LinePrefix.NONE && !lines.overlong() && reader.usualHeader(lines)) {
      return;
    }
    int from = prefix.skip(lines);
    int start = lines.skipIndent(from);
    if (lines.overlong()) {
      if (!readJson(lines, from)) {
        throw new UnusableInputException(
            "line "
                + lines.number()
                + " is longer than the limit of "
                + Limits.inMib(limits.lineBytes())
                + ". If this is a log with a dump in it, cut that line out");
      }
    } else if (prefix.isOfAnotherPod(lines)) {
      if (lines.text(start).contains(BANNER)) {
        learnPrefix(lines.text(lines.start()));
      }
    } else if (start == lines.end()) {
      reader.blank(from == start ? "" : lines.text(from));
    } else if (!(lines.has("at ", start) && reader.frames(lines, from, start))) {
      String text = lines.text(start).stripTrailing();
      if (!reader.expected(text) && !readQuoted(lines, from, start, text)) {
        search(lines, from, text);
      }
    }
  }

  private boolean readQuoted(Lines lines, int from, int start, String text) throws IOException {
    if (!text.startsWith("\"")
        || isFolded(text)
        || !reader.header(text, from == start ? text : lines.text(from))) {
      return false;
    }
    if (from == lines.start()) {
      prefix = LinePrefix.NONE;
    }
    return true;
  }

  private static boolean isFolded(String text) {
    return !text.endsWith("]") && LogEnvelope.unfold(text) != null;
  }

  /** The slow path, for a line that is not what the lines before it led us to expect. */
  private void search(Lines lines, int from, String text) throws IOException {
    if (javacore.read(text) || readJson(lines, from)) {
      return;
    }
    String whole = lines.text(lines.start());
    String untrimmed = from == lines.start() ? whole : lines.text(from);
    if (openEnvelope(whole.stripTrailing())
        || reader.header(text, untrimmed)
        || findBanner(whole.replace(NO_BREAK_SPACE, ' '))
        || findHeader(whole)
        || findFrame(lines)) {
      return;
    }
    reader.other(text, untrimmed);
  }

  private boolean openEnvelope(String line) throws IOException {
    String content = envelopes < MAX_ENVELOPES ? LogEnvelope.open(line) : null;
    if (content == null) {
      return false;
    }
    envelopes++;
    scan(new Lines(content.isEmpty() ? "\n" : content));
    envelopes--;
    return true;
  }

  private boolean findBanner(String line) throws IOException {
    int at = line.indexOf(BANNER);
    String vm = at < 0 ? "" : line.substring(at + BANNER.length()).strip();
    // A log message that merely speaks of a dump names no VM.
    if (!vm.contains("VM") && !vm.contains("(")) {
      vm = "";
      at = line.indexOf(DEBUGGER_BANNER);
    }
    if (at < 0) {
      return false;
    }
    learnPrefix(line.substring(0, at));
    reader.banner(vm, line.substring(0, at));
    return true;
  }

  /** Finds a thread's header behind a prefix that no banner has taught us. */
  private boolean findHeader(String line) throws IOException {
    int at = line.indexOf('"');
    if (at < 0) {
      at = line.contains(": (state = ") ? line.lastIndexOf("Thread ") : -1;
    } else if (at > 2 && Character.isDigit(line.charAt(at - 2)) && line.lastIndexOf('#', at) >= 0) {
      int number = line.lastIndexOf('#', at);
      at = ThreadHeader.opensName(line.substring(number)) ? number : at;
    }
    if (at <= 0 || at > MAX_PREFIX) {
      return false;
    }
    String header = line.substring(at).stripTrailing();
    // `#1 "name"` alone is too common in logs to be taken for a thread.
    if (header.endsWith("\"") || !reader.header(header, header)) {
      return false;
    }
    learnPrefix(line.substring(0, at));
    return true;
  }

  /** Finds a frame behind a prefix that has changed its shape. */
  private boolean findFrame(Lines lines) throws IOException {
    int at = reader.inThread() ? lines.find("\tat ", lines.start()) : lines.end();
    return at < lines.end() && reader.frames(lines, at, at + 1);
  }

  private boolean readJson(Lines lines, int from) throws IOException {
    JsonStream json = JsonStream.startingIn(lines, from, reader.previous());
    if (json == null) {
      return false;
    }
    var jsonReader = new JsonDumpReader(pool);
    DumpDraft dump = jsonReader.read(json);
    if (!dump.isEmpty()) {
      reader.finish();
      dumps.add(dump);
    } else if (jsonReader.flaw() != null && envelopes == 0) {
      nearMiss = "the JSON dump " + jsonReader.flaw() + " before its first thread is complete";
    }
    return true;
  }

  private void learnPrefix(String sample) throws UnusableInputException {
    prefix = LinePrefix.like(sample.substring(0, Math.min(sample.length(), MAX_PREFIX)));
    String source = prefix.pod();
    if (pod != null && source != null && !pod.equals(source)) {
      throw new UnusableInputException(
          "it holds dumps of several containers, "
              + pod
              + " and "
              + source
              + ". Give the lines of one at a time, for example with grep -F");
    }
    pod = source == null ? pod : source;
  }
}
