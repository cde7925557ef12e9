package io.kubestall.sidecar.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The threads that may run virtual threads: by the kernel's short names, all fork-join workers. */
public final class Carriers {
  private Carriers() {}

  /**
   * What their counters read, or empty if one is awake. Two equal readings mean that none ran in
   * between, and so that no virtual thread was mounted or unmounted.
   */
  public static Optional<List<String>> atRest(JvmProcess jvm) {
    var counters = new ArrayList<String>();
    for (long id : Proc.ids(jvm.folder() + "/task")) {
      String task = jvm.folder() + "/task/" + id;
      if (OsThreads.name(task).mayStartWith("ForkJoinPool-")) {
        Optional<Stat> stat = Stat.of(task);
        if (stat.isEmpty() || stat.get().state() != 'S') {
          return Optional.empty();
        }
        String sleeps = Proc.value(Proc.read(task + "/status"), "voluntary_ctxt_switches:");
        counters.add(id + " " + sleeps + " " + stat.get().cpuNanos());
      }
    }
    return Optional.of(counters);
  }
}
