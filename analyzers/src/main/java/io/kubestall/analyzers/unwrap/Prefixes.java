package io.kubestall.analyzers.unwrap;

import io.kubestall.analyzers.unwrap.Landmark.Kind;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Takes off what a log has put before each line, which the lines with a landmark teach it. */
final class Prefixes implements Step {
  private static final int MAX_NAME_LINES = 32;
  private static final int DATE_LENGTH = "2026-01-01 12:00:00".length();

  private final SourceNames sources = new SourceNames();
  private final Map<String, LinePrefix> byChannel = new HashMap<>();
  private final MemoryBudget budget;
  private final Step next;

  /** For how many more lines a thread's name that has begun may go on. */
  private int nameLines;

  Prefixes(MemoryBudget budget, Step next) {
    this.budget = budget;
    this.next = next;
  }

  @Override
  public void accept(LogRecord record) throws IOException {
    String line = record.text();
    int usual = byChannel.getOrDefault(record.channel(), LinePrefix.NONE).lengthIn(line);
    // Most lines are frames, and need no search.
    Landmark mark =
        line.startsWith("\tat ", usual) ? new Landmark(Kind.FRAME, usual + 1) : record.landmark();
    int length = prefixLength(record, mark, usual);
    String text = line.substring(length);
    if (mark.kind() == Kind.NONE
        && text.startsWith("\"")
        && !text.stripTrailing().endsWith("\":")) {
      nameLines = MAX_NAME_LINES;
    } else {
      nameLines = mark.kind() == Kind.NONE ? Math.max(0, nameLines - 1) : 0;
    }
    next.accept(length == 0 ? record : record.behind(line.substring(0, length), text, sources));
  }

  @Override
  public void finish() throws IOException {
    next.finish();
  }

  @Override
  public boolean isTransparent() {
    return !byChannel.containsKey("") && next.isTransparent();
  }

  private int prefixLength(LogRecord record, Landmark mark, int usual)
      throws UnusableInputException {
    String line = record.text();
    int at = mark.kind() == Kind.NONE ? otherStart(record, usual) : mark.at();
    if (at < 0) {
      return usual;
    }
    int end = line.substring(0, at).stripTrailing().length();
    if (end > 0 && usual >= end && usual <= at) {
      return usual;
    }
    return switch (mark.kind()) {
      // An application's own line may quote a frame or a lock, but not after a tab.
      case FRAME, LOCK -> end == 0 ? 0 : line.charAt(at - 1) == '\t' ? at - 1 : usual;
      case HEADER -> end > 0 && nameLines > 0 ? usual : learn(record, at);
      default -> learn(record, at);
    };
  }

  /** Where a line starts that comes before any landmark: a JSON dump's, or a dump's date. */
  private int otherStart(LogRecord record, int usual) {
    String line = record.text();
    int key = record.hasMarks() ? JsonDumpStart.keyIn(line) : -1;
    if (key >= 0) {
      return line.lastIndexOf('{', key) < 0 ? key : -1;
    }
    int date = line.length() - DATE_LENGTH;
    boolean dated =
        usual == 0
            && date > 0
            && line.charAt(line.length() - 3) == ':'
            && Timestamps.lastIn(line.substring(date)) != null;
    return dated && !sources.inPrefix(line.substring(0, date)).isEmpty() ? date : -1;
  }

  private int learn(LogRecord record, int at) throws UnusableInputException {
    LinePrefix prefix = LinePrefix.like(record.text().substring(0, at));
    if (prefix == LinePrefix.NONE) {
      byChannel.remove(record.channel());
      return 0;
    }
    if (byChannel.put(record.channel(), prefix) == null) {
      budget.spend(record.bytes());
    }
    return at;
  }
}
