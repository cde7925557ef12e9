package io.kubestall.sidecar.process;

import io.kubestall.recording.JsonText;
import java.util.ArrayList;
import java.util.Optional;

/**
 * The CPU time of every visible process. Command lines stay out: they hold other programs' secrets.
 */
public final class Neighbours {
  private Neighbours() {}

  /** In jstall's form, without the collector itself. */
  public static String json() {
    long self = Proc.number(Proc.value(Proc.read("/proc/self/status"), "Tgid:"), 0);
    var processes = new ArrayList<JsonText>();
    for (long pid : Proc.ids("/proc")) {
      Optional<Stat> stat = Stat.of("/proc/" + pid);
      if (pid != self && stat.isPresent()) {
        processes.add(
            new JsonText()
                .number("pid", pid)
                .text("command", stat.get().name())
                .number("cpuTimeNanos", stat.get().cpuNanos()));
      }
    }
    return new JsonText().objects("processes", processes).toString();
  }
}
