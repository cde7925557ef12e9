package io.kubestall.analyzers.libraries;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.frames.Origin;
import io.kubestall.analyzers.frames.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells the application's packages from its main class: com.shop from com.shop.orders.Main. */
final class HomePackage {
  private static final int LONGEST_DOMAIN = 3;

  /** Second parts that many unrelated owners share. */
  private static final Set<String> SHARED =
      Set.of("github", "gitlab", "apache", "eclipse", "google", "co", "com", "org", "gov", "ac");

  private HomePackage() {}

  /** Empty where the main class is a library's, as an application server's is. */
  static List<String> of(String mainClass, List<ThreadDump> dumps, Catalog catalog) {
    var homes = new ArrayList<String>();
    var candidates = new ArrayList<Frame>();
    if (isClassName(mainClass)) {
      candidates.add(new Frame(mainClass, "main", ""));
    }
    // A launcher, such as that of an executable jar, calls the real main method.
    for (JvmThread thread : dumps.isEmpty() ? List.<JvmThread>of() : dumps.get(0).threads()) {
      if (thread.id() != null && thread.id() > 3) {
        continue;
      }
      if (catalog.rolesOfThread(thread.name(), library -> true).contains(Role.MAIN)) {
        thread.stack().stream().filter(it -> it.method().equals("main")).forEach(candidates::add);
      }
    }
    for (Frame main : candidates) {
      if (main.className().contains(".") && catalog.originOf(main) == Origin.APPLICATION) {
        homes.add(owner(main.className()));
      }
    }
    return homes;
  }

  /** A JVM may also be named by its jar, or by the file that its dumps came from. */
  private static boolean isClassName(String name) {
    int simple = name.lastIndexOf('.') + 1;
    return simple > 0
        && simple < name.length() - 1
        && Character.isUpperCase(name.charAt(simple))
        && name.substring(simple).chars().anyMatch(Character::isLowerCase)
        && name.indexOf('/') < 0;
  }

  private static String owner(String className) {
    List<String> parts = List.of(className.split("\\.", -1));
    int length = 1;
    if (parts.get(0).length() <= LONGEST_DOMAIN) {
      length = SHARED.contains(parts.get(1)) ? 3 : 2;
    }
    return String.join(".", parts.subList(0, Math.min(length, parts.size() - 1)));
  }
}
