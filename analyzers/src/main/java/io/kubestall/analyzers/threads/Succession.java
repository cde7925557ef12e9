package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.JvmThread;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the threads of one dump again in the next: by id, else native id, else name. */
final class Succession {
  private final List<Sighting> before;
  private final Map<String, Integer> namesakes = new HashMap<>();
  private @Nullable Map<Object, Sighting> index;

  /** Threads keep their order, so the one after the last match is tried first. */
  private int expected;

  Succession(Snapshot earlier) {
    before = earlier.threads();
  }

  void continueIn(Snapshot later) {
    later.threads().forEach(this::find);
  }

  private void find(Sighting later) {
    JvmThread thread = later.thread();
    Sighting earlier = expected < before.size() ? before.get(expected) : null;
    if (earlier == null || !haveOneId(thread, earlier.thread())) {
      earlier = index().get(key(thread, namesakes));
    }
    if (earlier != null) {
      expected = earlier.index() + 1;
      if (!isYounger(thread, earlier.thread())) {
        later.follow(earlier);
      }
    }
  }

  private Map<Object, Sighting> index() {
    if (index == null) {
      var all = new HashMap<Object, Sighting>(2 * before.size());
      var counted = new HashMap<String, Integer>();
      before.forEach(thread -> all.put(key(thread.thread(), counted), thread));
      index = all;
    }
    return index;
  }

  private static boolean haveOneId(JvmThread first, JvmThread second) {
    if (first.id() != null || second.id() != null) {
      return first.id() != null && first.id().equals(second.id());
    }
    return first.nativeId() != null && first.nativeId().equals(second.nativeId());
  }

  private static Object key(JvmThread thread, Map<String, Integer> namesakes) {
    if (thread.id() != null) {
      return thread.id();
    }
    if (thread.nativeId() != null) {
      return "nid " + thread.nativeId();
    }
    return namesakes.merge(thread.name(), 1, Integer::sum) + " " + thread.name();
  }

  /** An id comes back on another thread when the JVM was restarted between two dumps. */
  private static boolean isYounger(JvmThread later, JvmThread earlier) {
    return later.elapsed() != null
        && earlier.elapsed() != null
        && later.elapsed().compareTo(earlier.elapsed()) < 0;
  }
}
