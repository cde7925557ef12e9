package io.kubestall.scenarios;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Threads that burn CPU for a known reason, and one that works in bursts. */
public final class Loops {
  private Loops() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "regex" -> {
        Pattern words = Pattern.compile("(.*a){40}");
        String input = "a".repeat(39) + "!".repeat(5);
        Stage.start("spinner", () -> Peers.keep(words.matcher(input).matches())); // stalls: regex
      }
      case "map" -> {
        Map<Integer, String> cache = corrupted();
        Stage.start("spinner", () -> System.out.println(cache.get(16))); // stalls: map
      }
      case "bursts" -> Stage.start("batch", () -> Stage.repeat(Loops::burst));
      default -> throw new IllegalArgumentException(args[0]);
    }
    Stage.ready();
  }

  /** Links a bucket to itself, as racing resizes can. Needs java.util to be opened. */
  private static Map<Integer, String> corrupted() throws ReflectiveOperationException {
    Map<Integer, String> map = new HashMap<>();
    map.put(0, "first");
    Object node = map.entrySet().iterator().next();
    Field next = node.getClass().getDeclaredField("next");
    next.setAccessible(true);
    next.set(node, node);
    return map;
  }

  private static void burst() throws InterruptedException {
    long end = System.nanoTime() + 1_000_000;
    while (System.nanoTime() < end) {
      Thread.onSpinWait();
    }
    Thread.sleep(100);
  }
}
