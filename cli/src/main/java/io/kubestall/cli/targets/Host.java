package io.kubestall.cli.targets;

import io.kubestall.cli.shell.Failure;
import io.kubestall.sidecar.collect.Subject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** A machine on which JVMs run, and the way to reach them. */
public interface Host {
  /** By pid, and without this process. */
  List<RunningJvm> jvms() throws IOException;

  /** Empty where the pid is not known to be a JVM's: attaching would signal it, and may end it. */
  default Optional<RunningJvm> jvm(long pid) throws IOException {
    return jvms().stream().filter(jvm -> jvm.pid() == pid).findFirst();
  }

  Subject subject(RunningJvm jvm) throws IOException;

  /** The JVMs that the words pick, by pid. A word that picks none adds a failure. */
  default List<Subject> subjects(List<Selector> selectors, List<Failure> failures)
      throws IOException {
    var picked = new TreeMap<Long, RunningJvm>();
    for (Selector selector : selectors) {
      List<RunningJvm> found =
          selector.isPid()
              ? jvm(selector.pid()).stream().toList()
              : jvms().stream()
                  .filter(jvm -> selector.matches(jvm.pid(), jvm.mainClass()))
                  .toList();
      found.forEach(jvm -> picked.put(jvm.pid(), jvm));
      if (found.isEmpty()) {
        failures.add(
            new Failure(
                "No JVM " + selector.describe() + " was found",
                "`kubestall list` shows the JVMs, and `kubestall help` the commands."));
      }
    }
    var subjects = new ArrayList<Subject>();
    for (RunningJvm jvm : picked.values()) {
      try {
        subjects.add(subject(jvm));
      } catch (IOException e) {
        failures.add(Failure.of(e));
      }
    }
    return subjects;
  }
}
