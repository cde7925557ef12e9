package io.kubestall.sidecar.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The processes that a JVM has started, and theirs. Their arguments may hold secrets. */
final class Descendants {
  private static final int MOST = 256;

  private Descendants() {}

  /** The {@code child} lines of the sockets sample, each after that of its parent. */
  static String describe(JvmProcess jvm) {
    var processes = new TreeMap<Long, Stat>();
    for (long pid : Proc.ids("/proc")) {
      Stat.of("/proc/" + pid).ifPresent(stat -> processes.put(pid, stat));
    }
    var family = new ArrayList<>(List.of(jvm.pid()));
    var lines = new StringBuilder();
    for (int next = 0; next < family.size(); next++) {
      for (Map.Entry<Long, Stat> process : processes.entrySet()) {
        Stat stat = process.getValue();
        if (stat.parent() == family.get(next) && family.size() <= MOST) {
          family.add(process.getKey());
          lines.append(
              new SampleLine("child")
                  .number("pid", process.getKey())
                  .number("parent", stat.parent())
                  .text("state", String.valueOf(stat.state()))
                  .text("channel", OsThreads.waitChannel("/proc/" + process.getKey()))
                  .number("cpu", stat.cpuNanos())
                  .text("name", stat.name()));
        }
      }
    }
    return lines.toString();
  }
}
