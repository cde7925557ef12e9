package io.kubestall.sidecar.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.recording.KernelName;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** The kernel's view of a JVM's threads. */
public final class OsThreads {
  /**
   * The fields of schedstat, which is exact where the kernel has it. The stat file counts ticks.
   */
  private static final int RAN = 0;

  private static final int WAITED = 1;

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
        String times = Proc.read(task + "/schedstat");
        lines
            .append(id)
            .append(' ')
            .append(stat.get().state())
            .append(' ')
            .append(Math.max(stat.get().cpuNanos(), nanos(times, RAN)))
            .append(' ')
            .append(nanos(times, WAITED))
            .append(' ')
            .append(waitChannel(task))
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
    return Stat.of(task).map(Stat::cpuNanos).orElse(0L)
        + nanos(Proc.read(task + "/schedstat"), WAITED);
  }

  static String waitChannel(String task) {
    String channel = Proc.read(task + "/wchan").strip();
    return channel.isEmpty() ? "0" : channel;
  }

  private static long nanos(String schedstat, int field) {
    List<String> fields = Proc.split(schedstat, ' ');
    return fields.size() > field ? Proc.number(fields.get(field), 0) : 0;
  }
}
