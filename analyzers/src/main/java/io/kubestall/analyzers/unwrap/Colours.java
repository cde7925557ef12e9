package io.kubestall.analyzers.unwrap;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A terminal's codes for colours. */
final class Colours implements Envelope {
  private static final Pattern CODE = Pattern.compile("\033\\[[0-9;]{0,32}[mK]");

  @Override
  public @Nullable List<LogRecord> open(LogRecord record) {
    String text = record.text();
    String plain = text.indexOf('\033') < 0 ? text : CODE.matcher(text).replaceAll("");
    return plain.length() == text.length() ? null : List.of(record.withText(plain));
  }
}
