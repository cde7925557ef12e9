package io.kubestall.analyzers.unwrap;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of a kubelet's log file: {@code TIME stdout F text}, with P for a piece of a line. */
final class CriLine implements Envelope {
  private static final Pattern FIELDS =
      Pattern.compile("(?<=:\\d\\d(?:[.\\d]{0,10})(?:Z|[+-]\\d\\d:\\d\\d)) (std...) ([PF])(?: |$)");

  private final SourceNames sources = new SourceNames();

  @Override
  public @Nullable List<LogRecord> open(LogRecord record) {
    String text = record.text();
    int at = text.indexOf(" std");
    if (at < 0 || text.lastIndexOf("{\"", at) >= 0) {
      return null;
    }
    Matcher fields = FIELDS.matcher(text).useTransparentBounds(true).region(at, text.length());
    if (!fields.lookingAt()) {
      return null;
    }
    LogRecord line =
        record.behind(text.substring(0, at + 1), text.substring(fields.end()), sources);
    boolean partial = fields.group(2).equals("P");
    return List.of(
        new LogRecord(line.text(), line.source(), fields.group(1), line.stamp(), partial));
  }

  @Override
  public boolean needsMarks() {
    return false;
  }
}
