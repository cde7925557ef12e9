package shop;

import static shop.Progress.done;
import static shop.Progress.stalled;
import static shop.Threads.start;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;

/**
 * A plain HashMap has a cycle in a bucket, as concurrent writes can leave, and three threads follow
 * it for ever.
 */
public class CorruptedMap {
  static final Map<String, String> HANDLERS = new HashMap<>();

  static String lookUp(String key) {
    return HANDLERS.get(key);
  }

  /** Links an entry to itself, as unlucky concurrent writes do, but on every run. */
  static void corrupt(Map.Entry<String, String> entry) throws ReflectiveOperationException {
    Field next = entry.getClass().getDeclaredField("next");
    next.setAccessible(true);
    next.set(entry, entry);
  }

  public static void main(String[] args) throws Exception {
    HANDLERS.put("a", "handler");
    corrupt(HANDLERS.entrySet().iterator().next());
    for (int i = 1; i <= 3; i++) {
      start(
          "dispatch-" + i,
          () -> {
            lookUp("q"); // Falls in the same bucket as "a".
            done();
          });
    }
    stalled();
  }
}
