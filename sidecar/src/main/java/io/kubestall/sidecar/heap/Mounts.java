package io.kubestall.sidecar.heap;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a process's mountinfo. Java's own file stores know only the mounts of this process. */
final class Mounts {
  private static final Pattern MOUNT =
      Pattern.compile("(?m)^\\S+ \\S+ \\S+ \\S+ (\\S+) .*? - (\\S+) ");

  private Mounts() {}

  /** Whether the files in a folder are kept in memory. */
  static boolean inMemory(String mountInfo, String folder) {
    String deepest = "";
    String type = "";
    for (Matcher mount = MOUNT.matcher(mountInfo); mount.find(); ) {
      String point = mount.group(1).equals("/") ? "/" : mount.group(1) + "/";
      if ((folder + "/").startsWith(point) && point.length() >= deepest.length()) {
        deepest = point;
        type = mount.group(2);
      }
    }
    return type.equals("tmpfs") || type.equals("ramfs");
  }
}
