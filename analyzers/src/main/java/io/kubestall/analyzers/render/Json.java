package io.kubestall.analyzers.render;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes records, maps, lists, numbers and text as JSON. A JSON library takes longer to load than a
 * whole report takes to write. The output is ASCII, so no locale or terminal can misread it.
 */
public final class Json {
  private static final String ESCAPED = "\"\\\b\f\n\r\t";
  private static final String ESCAPES = "\"\\bfnrt";

  private final StringBuilder text = new StringBuilder();
  private final boolean indents;
  private int depth;

  private Json(boolean indents) {
    this.indents = indents;
  }

  /** The value on several lines. Fields that are null are left out. */
  public static String indented(Object value) {
    return new Json(true).document(value);
  }

  /** The value on one line. Fields that are null are left out. */
  public static String compact(Object value) {
    return new Json(false).document(value);
  }

  /** A record's components by name, in their order, to which more fields can be added. */
  public static Map<String, @Nullable Object> fields(Record record) {
    var fields = new LinkedHashMap<String, @Nullable Object>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        fields.put(component.getName(), accessor.invoke(record));
      } catch (ReflectiveOperationException e) {
        throw new IllegalArgumentException("Cannot read " + component, e);
      }
    }
    return fields;
  }

  private String document(Object value) {
    write(value);
    return text.append('\n').toString();
  }

  private void write(@Nullable Object value) {
    if (value instanceof Record record) {
      writeObject(fields(record));
    } else if (value instanceof Map<?, ?> map) {
      writeObject(map);
    } else if (value instanceof Iterable<?> items) {
      int start = open('[');
      for (Object item : items) {
        separate(start);
        write(item);
      }
      close(start, ']');
    } else if (value instanceof LocalDateTime time) {
      quote(iso(time));
    } else if (value == null
        || value instanceof Boolean
        || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
      text.append(value);
    } else {
      quote(value.toString());
    }
  }

  /** As {@code ISO_LOCAL_DATE_TIME} has it, without the 50 classes that it would load. */
  private static String iso(LocalDateTime time) {
    String text = time.toString();
    if (text.indexOf('.') < 0) {
      return time.getSecond() == 0 ? text + ":00" : text;
    }
    int end = text.length();
    while (text.charAt(end - 1) == '0') {
      end--;
    }
    return text.substring(0, end);
  }

  private void writeObject(Map<?, ?> fields) {
    int start = open('{');
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      if (field.getValue() != null) {
        separate(start);
        quote(String.valueOf(field.getKey()));
        text.append(indents ? ": " : ":");
        write(field.getValue());
      }
    }
    close(start, '}');
  }

  /** Returns where the members start, by which it shows later whether there are any. */
  private int open(char bracket) {
    depth++;
    return text.append(bracket).length();
  }

  private void separate(int start) {
    text.append(text.length() > start ? "," : "");
    breakLine();
  }

  private void close(int start, char bracket) {
    depth--;
    if (text.length() > start) {
      breakLine();
    }
    text.append(bracket);
  }

  private void breakLine() {
    if (indents) {
      text.append('\n').append("  ".repeat(depth));
    }
  }

  private void quote(String string) {
    text.append('"');
    for (int i = 0; i < string.length(); i++) {
      char next = string.charAt(i);
      if (next >= ' ' && next <= '~' && next != '"' && next != '\\') {
        text.append(next);
      } else if (ESCAPED.indexOf(next) >= 0) {
        text.append('\\').append(ESCAPES.charAt(ESCAPED.indexOf(next)));
      } else {
        text.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(next));
      }
    }
    text.append('"');
  }
}
