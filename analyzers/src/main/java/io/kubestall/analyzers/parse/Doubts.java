package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.unwrap.Landmark;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Counts what was not understood. */
public final class Doubts {
  private static final int MAX_EXAMPLE = 120;

  /** Held apart, so that reading a plain dump does not compile it. */
  private static final class Patterns {
    static final Pattern FRAME =
        Pattern.compile(
            "^at [\\w$]++[./]|(?:^|\\bat )\\S{1,300}\\([^()]{0,100}"
                + "(?:\\.(?:java|kt|scala|groovy|clj):\\d++|Native Method|Unknown Source)\\)");
  }

  private final Map<Doubt.Kind, Doubt> byKind = new TreeMap<>();

  public void addAll(List<Doubt> doubts) {
    for (Doubt doubt : doubts) {
      add(doubt.kind(), doubt.count(), doubt.example());
    }
  }

  /** One for each kind. */
  public List<Doubt> toList() {
    return List.copyOf(byKind.values());
  }

  void add(Doubt.Kind kind, String example) {
    add(kind, 1, example);
  }

  void add(Doubt.Kind kind, int count, String example) {
    Doubt known = byKind.get(kind);
    byKind.put(
        kind,
        known == null
            ? new Doubt(kind, count, example.substring(0, Math.min(example.length(), MAX_EXAMPLE)))
            : new Doubt(kind, known.count() + count, known.example()));
  }

  /**
   * Counts a line that no reader took, if it looks like one of a thread.
   *
   * @param inStack whether it stands where a thread's frames do
   */
  boolean suspect(String text, Landmark mark, boolean inStack) {
    Doubt.Kind kind =
        switch (mark.kind()) {
          case HEADER, STATE -> Doubt.Kind.HEADER;
          case LOCK -> Doubt.Kind.LOCK;
          case DEADLOCK -> Doubt.Kind.DEADLOCK;
          default -> unmarked(text, inStack);
        };
    if (kind != null) {
      add(kind, text);
    }
    return kind != null;
  }

  private static Doubt.@Nullable Kind unmarked(String text, boolean inStack) {
    // On macOS, JDK 25 prints one of its own threads with no name.
    if (text.contains(" nid=") && text.contains("tid=0x") && !text.startsWith("os_prio=")) {
      return Doubt.Kind.HEADER;
    }
    if (text.contains("<0x") && text.contains("> (a ")) {
      return Doubt.Kind.LOCK;
    }
    return inStack && Patterns.FRAME.matcher(text).find() ? Doubt.Kind.FRAME : null;
  }

  boolean lostNoLine() {
    for (Doubt.Kind kind : byKind.keySet()) {
      if (!kind.canPass() && kind != Doubt.Kind.MIXED) {
        return false;
      }
    }
    return true;
  }

  boolean isEmpty() {
    return byKind.isEmpty();
  }

  void clear() {
    byKind.clear();
  }
}
