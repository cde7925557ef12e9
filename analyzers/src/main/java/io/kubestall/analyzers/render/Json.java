package io.kubestall.analyzers.render;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hands records, maps, lists, numbers and text to Jackson's generator. The output is ASCII, so no
 * locale or terminal can misread it.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Json() {}

  /** The value on several lines. Fields that are null are left out. */
  public static String indented(Object value) {
    var indent = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return document(
        value,
        new DefaultPrettyPrinter(separators).withObjectIndenter(indent).withArrayIndenter(indent));
  }

  /** The value on one line. Fields that are null are left out. */
  public static String compact(Object value) {
    return document(value, null);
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

  private static String document(Object value, @Nullable PrettyPrinter layout) {
    var text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json.setPrettyPrinter(layout));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // DEL is the one control character that JSON lets stand, and only a string can hold it.
    return text.append('\n').toString().replace("\177", "\\u007F");
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Record record) {
      write(fields(record), json);
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        if (field.getValue() != null) {
          json.writeFieldName(String.valueOf(field.getKey()));
          write(field.getValue(), json);
        }
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof LocalDateTime time) {
      json.writeString(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time));
    } else if (value == null || value instanceof Boolean || value instanceof Number) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }
}
