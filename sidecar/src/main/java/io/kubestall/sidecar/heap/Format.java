package io.kubestall.sidecar.heap;

import java.util.List;

/**
 * How a JVM writes its dump, and what that is expected to cost for a heap with so many bytes in
 * use.
 *
 * @param inParts whether it writes parts and then joins them, which can take twice the space
 */
record Format(boolean compressed, boolean inParts) {
  /** Classes and symbols, which even an empty heap's dump has. */
  private static final long BASE_BYTES = 4 << 20;

  /** Best first. Compressing saves space, but the JVM does it while it stands still. */
  static List<Format> offeredIn(String help) {
    boolean inParts = help.contains("-parallel");
    var plain = new Format(false, inParts);
    return help.contains("-gz") ? List.of(new Format(true, inParts), plain) : List.of(plain);
  }

  static long compressedBytes(long used) {
    return (used + BASE_BYTES) / 3;
  }

  /** HPROF spends 8 bytes on a reference and 25 on an object's header. */
  long diskBytes(long used) {
    return (compressed ? compressedBytes(used) : 2 * used + BASE_BYTES) * (inParts ? 2 : 1);
  }

  long bytesPerSecond() {
    return compressed ? 20 << 20 : 60 << 20;
  }

  String option() {
    return compressed ? "-gz=1 " : "";
  }
}
