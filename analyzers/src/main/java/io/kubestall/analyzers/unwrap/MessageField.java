package io.kubestall.analyzers.unwrap;

import io.kubestall.analyzers.unwrap.Landmark.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes log records of a store's fields. Where no name says which is the message, content does. */
final class MessageField {
  /** The field in which a dump was seen. */
  private @Nullable String learned;

  /** Whether lines are known to end with a break, so that one without is a piece of a line. */
  private boolean keepsBreaks;

  /** The records in these fields, which stood in {@code outer}. */
  List<LogRecord> records(Fields fields, LogRecord outer) {
    String message = learned == null ? null : fields.byPath().get(learned);
    message = message == null || message.isEmpty() ? orElse(fields, message) : message;
    var texts = new ArrayList<String>();
    for (Map.Entry<String, String> field : fields.byPath().entrySet()) {
      String value = field.getValue();
      if (value.equals(message) || !startsAThreadOrDump(value)) {
        continue;
      }
      if (value.strip().indexOf('\n') >= 0) {
        // A whole dump, beside a message that only announces it.
        if (message == null || !startsAThreadOrDump(message)) {
          texts.add(value);
        }
      } else if (message == null || Landmark.in(message).kind() == Kind.NONE) {
        learned = field.getKey();
        message = value;
      }
    }
    if (message != null) {
      texts.add(0, message);
    }
    return texts.stream().distinct().map(text -> record(text, fields, outer)).toList();
  }

  private static @Nullable String orElse(Fields fields, @Nullable String empty) {
    String named = fields.first(Fields.MESSAGE);
    return named == null ? empty : named;
  }

  private LogRecord record(String text, Fields fields, LogRecord outer) {
    String source = outer.source().isEmpty() ? fields.source() : outer.source();
    String stream = outer.stream().isEmpty() ? fields.stream() : outer.stream();
    String time = Objects.requireNonNullElse(fields.first(Fields.TIME), outer.stamp());
    // Docker's own files, and shippers that pass on the CRI's tag.
    boolean docker = fields.byPath().containsKey("log") && !fields.stream().isEmpty();
    keepsBreaks |= docker && text.endsWith("\n");
    boolean partial =
        (docker && keepsBreaks && !text.endsWith("\n"))
            || "P".equals(fields.first(List.of("logtag", "p")));
    return new LogRecord(text, source, stream, time, partial);
  }

  private static boolean startsAThreadOrDump(String value) {
    Kind kind =
        value.length() < "Full thread dump".length() ? Kind.NONE : Landmark.in(value).kind();
    return kind != Kind.NONE && kind != Kind.FRAME && kind != Kind.LOCK;
  }
}
