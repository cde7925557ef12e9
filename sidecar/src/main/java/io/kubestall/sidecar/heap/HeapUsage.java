package io.kubestall.sidecar.heap;

import io.kubestall.sidecar.request.Declined;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads how much of the heap is in use from {@code GC.heap_info}, for any collector. */
final class HeapUsage {
  private static final Pattern USED =
      Pattern.compile("used (\\d{1,12})([BKMG])|\\b(\\d{1,12})([BKMG]) used");

  private HeapUsage() {}

  /** In bytes, garbage included. */
  static long in(String heapInfo) throws Declined {
    int metaspace = heapInfo.indexOf("Metaspace");
    Matcher used = USED.matcher(metaspace < 0 ? heapInfo : heapInfo.substring(0, metaspace));
    if (!used.find()) {
      throw new Declined(
          "UnknownHeapSize",
          "The JVM does not say how much heap it uses, so a dump's cost cannot be judged",
          "Take the dump yourself with `jcmd PID GC.heap_dump`.");
    }
    long bytes = 0;
    do {
      int group = used.group(1) == null ? 3 : 1;
      bytes += Long.parseLong(used.group(group)) << (10 * "BKMG".indexOf(used.group(group + 1)));
    } while (used.find());
    return bytes;
  }
}
