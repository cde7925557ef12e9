package io.kubestall.analyzers.unwrap;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of one record of a log store, and what the stores call those that matter. */
final class Fields {
  private static final int MAX_FIELDS = 512;

  // Each list has the best name first. Names are in lower case, with dots for "_", "-" and space.
  static final List<String> MESSAGE =
      names(
          "raw log textpayload message line msg content body body.stringvalue log.message text"
              + " stringifiedthreadinfo");
  static final List<String> TIME =
      names("tsns timeunixnano timestamp time date datetime ts timegenerated");
  private static final List<String> NAMESPACE = names("namespace namespace.name");
  private static final List<String> POD = names("pod pod.name podname");
  private static final List<String> CONTAINER = names("container container.name containername");
  private static final List<String> ELSEWHERE =
      names(
          "logstream logstreamname instance instance.id host host.name hostname service"
              + " service.name app systemd.unit pid filename");

  /** By the last one, and by the last two, parts of their paths. */
  private final Map<String, String> byName = new HashMap<>();

  private final Map<String, String> byPath = new LinkedHashMap<>();
  private final @Nullable Fields around;

  Fields(@Nullable Fields around) {
    this.around = around;
  }

  /** A field's name as the lists have it: {@code @timestamp} and {@code _time} lose their marks. */
  static String plainName(String path) {
    var name = new StringBuilder();
    for (int i = 0; i < path.length(); i++) {
      char next = path.charAt(i);
      if (Character.isLetterOrDigit(next)) {
        name.append(Character.toLowerCase(next));
      } else if (!name.isEmpty() && name.charAt(name.length() - 1) != '.') {
        name.append('.');
      }
    }
    return name.toString();
  }

  /** Of two fields with one name the outer one counts, unless it is empty. */
  void put(String path, String value) {
    if (byPath.size() < MAX_FIELDS) {
      byPath.put(path, value);
      String name = plainName(path);
      int last = name.lastIndexOf('.');
      index(name.substring(last + 1), value, last < 0);
      if (last > 0) {
        index(name.substring(name.lastIndexOf('.', last - 1) + 1), value, false);
      }
    }
  }

  /** Datadog's {@code name:value}. */
  void putTag(String tag) {
    int colon = tag.indexOf(':');
    if (colon > 0) {
      put("tags." + tag.substring(0, colon), tag.substring(colon + 1));
    }
  }

  /**
   * Whether this is one field written as an object, as CloudWatch Insights and OpenTelemetry have
   * it. It is then added to the record that it belongs to.
   */
  boolean movePairTo(Fields record) {
    String name = byPath.getOrDefault("field", byPath.get("key"));
    String value = byPath.getOrDefault("value", byPath.get("value.stringValue"));
    if (name == null || value == null || byPath.size() > 2) {
      return false;
    }
    record.put(name, value);
    return true;
  }

  Map<String, String> byPath() {
    return byPath;
  }

  @Nullable String get(String name) {
    return byName.get(name);
  }

  /** The first of these that is not empty; else empty if there is any, and else null. */
  @Nullable String first(List<String> names) {
    String found = null;
    for (String name : names) {
      String value = byName.get(name);
      if (value != null && !value.isEmpty()) {
        return value;
      }
      found = value == null ? found : value;
    }
    return found;
  }

  /** The pod and its container, or else whatever tells machines and services apart. */
  String source() {
    var parts = new LinkedHashSet<String>();
    if (label(POD).isEmpty()) {
      ELSEWHERE.forEach(name -> parts.add(label(List.of(name))));
    } else {
      parts.add(label(NAMESPACE));
      parts.add(label(POD));
    }
    parts.add(label(CONTAINER));
    parts.remove("");
    return String.join("/", parts);
  }

  String stream() {
    String stream = label(List.of("stream", "iostream"));
    return stream.equals("stdout") || stream.equals("stderr") ? stream : "";
  }

  /** Datadog quotes a value once more, and Kibana writes a dash for none. */
  private String label(List<String> names) {
    String value = first(names);
    if (value == null || value.isEmpty() || value.equals("-")) {
      return around == null ? "" : around.label(names);
    }
    return value.replace("\"", "");
  }

  private void index(String name, String value, boolean outermost) {
    if (byName.getOrDefault(name, "").isEmpty() || (outermost && !value.isEmpty())) {
      byName.put(name, value);
    }
  }

  private static List<String> names(String names) {
    return List.of(names.split(" "));
  }
}
