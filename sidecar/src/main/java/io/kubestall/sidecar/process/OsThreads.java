package io.kubestall.sidecar.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.recording.KernelName;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** The kernel's view of a JVM's threads. */
public final class OsThreads {
  private OsThreads() {}

  /**
   * A line a thread: id, state, CPU time, time waited for a CPU (both in ns), wait channel and
   * name.
   */
  public static void write(JvmProcess jvm, OutputStream out) throws IOException {
    var lines = new StringBuilder();
    for (long id : Proc.ids(jvm.folder() + "/task")) {
      String task = jvm.folder() + "/task/" + id;
      Optional<Stat> stat = Stat.of(task);
      if (stat.isPresent()) {
        String channel = Proc.read(task + "/wchan").strip();
        lines
            .append(id)
            .append(' ')
            .append(stat.get().state())
            .append(' ')
            .append(stat.get().cpuNanos())
            .append(' ')
            .append(waitedNanos(task))
            .append(' ')
            .append(channel.isEmpty() ? "0" : channel)
            .append(' ')
            .append(stat.get().name().replace('\n', ' '))
            .append('\n');
      }
      if (lines.length() > 8192) {
        out.write(lines.toString().getBytes(UTF_8));
        lines.setLength(0);
      }
    }
    out.write(lines.toString().getBytes(UTF_8));
  }

  static KernelName name(String task) {
    return new KernelName(Proc.read(task + "/comm").replace("\n", ""));
  }

  static long busyNanos(String task) {
    return Stat.of(task).map(Stat::cpuNanos).orElse(0L) + waitedNanos(task);
  }

  private static long waitedNanos(String task) {
    List<String> fields = Proc.split(Proc.read(task + "/schedstat"), ' ');
    return fields.size() > 1 ? Proc.number(fields.get(1), 0) : 0;
  }
}
