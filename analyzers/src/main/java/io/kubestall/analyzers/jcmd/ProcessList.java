package io.kubestall.analyzers.jcmd;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/** A {@code system-environment} sample: the processes beside a JVM whose CPU time is known. */
public record ProcessList(List<Entry> processes) {
  private static final JsonFactory JSON = new JsonFactory();

  /** One process and the CPU time that it has used. */
  public record Entry(long pid, String command, Duration cpu) {}

  /** Empty where the text is not such a list. */
  public static Optional<ProcessList> read(String text) {
    try (JsonParser json = JSON.createParser(text)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        if (json.nextToken() == JsonToken.START_ARRAY && "processes".equals(json.currentName())) {
          var processes = new ArrayList<Entry>();
          while (json.nextToken() == JsonToken.START_OBJECT) {
            entry(json).ifPresent(processes::add);
          }
          return Optional.of(new ProcessList(List.copyOf(processes)));
        }
        json.skipChildren();
      }
      return Optional.empty();
    } catch (IOException malformed) {
      return Optional.empty();
    }
  }

  /** The CPU time that each has used since an earlier list; all of it, if it started since. */
  public List<Entry> since(ProcessList earlier) {
    var before = new HashMap<Long, Duration>();
    earlier.processes.forEach(process -> before.put(process.pid(), process.cpu()));
    var used = new ArrayList<Entry>();
    for (Entry now : processes) {
      Duration growth = now.cpu().minus(before.getOrDefault(now.pid(), Duration.ZERO));
      used.add(growth.isNegative() ? now : new Entry(now.pid(), now.command(), growth));
    }
    return used;
  }

  private static Optional<Entry> entry(JsonParser json) throws IOException {
    Long pid = null;
    Long nanos = null;
    String command = "";
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      boolean number = json.nextToken().isNumeric();
      switch (json.currentName()) {
        case "pid" -> pid = number ? json.getLongValue() : null;
        case "cpuTimeNanos" -> nanos = number ? json.getLongValue() : null;
        case "command" -> command = json.getValueAsString("");
        default -> {}
      }
      json.skipChildren();
    }
    return pid == null || nanos == null
        ? Optional.empty()
        : Optional.of(new Entry(pid, command, Duration.ofNanos(nanos)));
  }
}
