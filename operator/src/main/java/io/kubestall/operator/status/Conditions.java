package io.kubestall.operator.status;

import io.kubestall.api.Condition;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A list of conditions, in which each keeps its time for as long as its status stays the same. */
public final class Conditions {
  private final Map<String, Condition> conditions = new LinkedHashMap<>();
  private final long generation;
  private final String now;

  public Conditions(List<Condition> previous, long generation, Instant now) {
    previous.forEach(condition -> conditions.put(condition.type(), condition));
    this.generation = generation;
    this.now = time(now);
  }

  /** A time as Kubernetes writes it. */
  public static String time(Instant instant) {
    return instant.truncatedTo(ChronoUnit.SECONDS).toString();
  }

  /** A null {@code holds} is Unknown. */
  public void set(String type, @Nullable Boolean holds, String reason, String message) {
    String status = holds == null ? "Unknown" : holds ? "True" : "False";
    Condition before = conditions.get(type);
    String since =
        before != null && before.status().equals(status) ? before.lastTransitionTime() : now;
    conditions.put(type, new Condition(type, status, reason, message, generation, since));
  }

  public void remove(String type) {
    conditions.remove(type);
  }

  public List<Condition> list() {
    return List.copyOf(conditions.values());
  }
}
