package io.kubestall.sidecar.collect;

import io.kubestall.sidecar.attach.Attach;
import io.kubestall.sidecar.attach.Diagnostics;
import io.kubestall.sidecar.process.JvmProcess;
import org.jspecify.annotations.Nullable;

/**
 * A JVM to record.
 *
 * @param process null where it is on another machine, or this one is not Linux
 */
public record Subject(
    long pid, String mainClass, Diagnostics diagnostics, @Nullable JvmProcess process) {
  /** One that can be reached through diagnostic commands alone. */
  public Subject(long pid, String mainClass, Diagnostics diagnostics) {
    this(pid, mainClass, diagnostics, null);
  }

  public static Subject of(JvmProcess process) {
    return new Subject(process.pid(), process.mainClass(), new Attach(process), process);
  }
}
