package io.kubestall.analyzers.parse;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What stays the same in all dumps of one run of a JVM, as far as a dump shows it. */
public final class JvmTraits {
  private static final String SOURCE = "source";
  private static final String PID = "pid";
  private static final String ADDRESS = "address of ";

  /** Threads that a JVM starts once and keeps. */
  private static final Set<String> LIFELONG =
      Set.of("Reference Handler", "Finalizer", "Signal Dispatcher", "VM Thread");

  private final Map<String, String> values = new HashMap<>();

  /** The pod, container or host that logged the dumps; empty if unknown. */
  public String source() {
    return values.getOrDefault(SOURCE, "");
  }

  public @Nullable Long pid() {
    return Numbers.at(values.getOrDefault(PID, ""), 0);
  }

  public boolean contradicts(JvmTraits other) {
    for (Map.Entry<String, String> trait : values.entrySet()) {
      if (!trait.getValue().equals(other.values.getOrDefault(trait.getKey(), trait.getValue()))) {
        return true;
      }
    }
    return false;
  }

  /** Whether both have an address in common, which two JVMs next to never have. */
  public boolean sharesAnAddress(JvmTraits other) {
    for (Map.Entry<String, String> trait : values.entrySet()) {
      if (trait.getKey().startsWith(ADDRESS)
          && trait.getValue().equals(other.values.get(trait.getKey()))) {
        return true;
      }
    }
    return false;
  }

  public void addAll(JvmTraits other) {
    values.putAll(other.values);
  }

  void source(String source) {
    put(SOURCE, source);
  }

  void pid(@Nullable Long pid) {
    put(PID, pid);
  }

  void banner(String vm) {
    put("banner", vm.replace(" ", ""));
  }

  /** Native ids alone will not do: in containers they are the same from pod to pod. */
  void see(ThreadDraft thread) {
    if (LIFELONG.contains(thread.name) || (thread.name.equals("main") && thread.isFirst())) {
      put(ADDRESS + thread.name, thread.address);
      put("native id of " + thread.name, thread.nativeId);
    }
    // A collection moves the object, which changes its address but not its identity hash.
    if (thread.name.equals("Finalizer")
        && thread.awaited != null
        && !thread.awaited.id().startsWith("0x")
        && thread.awaited.className().endsWith("ReferenceQueue$Lock")) {
      put("finalizer's queue", thread.awaited.id());
    }
  }

  private void put(String trait, @Nullable Object value) {
    if (value != null && !value.equals("")) {
      values.putIfAbsent(trait, value.toString());
    }
  }
}
