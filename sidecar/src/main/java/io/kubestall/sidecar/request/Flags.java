package io.kubestall.sidecar.request;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The operator's command line: {@code --name value} pairs, and switches with no value. */
public final class Flags {
  private static final Set<String> SWITCHES = Set.of("--any-identity", "--full");

  private final Map<String, List<String>> values = new HashMap<>();

  public Flags(List<String> words) {
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String name = rest.next();
      if (!name.startsWith("--") || (!SWITCHES.contains(name) && !rest.hasNext())) {
        throw new IllegalArgumentException("Expected a flag and its value at " + name);
      }
      values
          .computeIfAbsent(name, key -> new ArrayList<>())
          .add(SWITCHES.contains(name) ? "" : rest.next());
    }
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  public String text(String name, String otherwise) {
    return has(name) ? all(name).get(0) : otherwise;
  }

  public int number(String name, int otherwise) {
    return has(name) ? Integer.parseInt(all(name).get(0)) : otherwise;
  }

  public Duration millis(String name, Duration otherwise) {
    return has(name) ? Duration.ofMillis(Long.parseLong(all(name).get(0))) : otherwise;
  }
}
