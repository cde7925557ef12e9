package io.kubestall.cli.targets;

import io.kubestall.sidecar.collect.Subject;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** This machine as Linux shows it, which needs no JDK and no help from the JVMs. */
final class ProcHost implements Host {
  @Override
  public List<RunningJvm> jvms() {
    return JvmProcess.all().stream().map(ProcHost::describe).toList();
  }

  @Override
  public Optional<RunningJvm> jvm(long pid) {
    return JvmProcess.of(pid).map(ProcHost::describe);
  }

  @Override
  public Subject subject(RunningJvm jvm) throws IOException {
    return Subject.of(
        JvmProcess.of(jvm.pid())
            .orElseThrow(() -> new IOException("JVM " + jvm.pid() + " has just ended")));
  }

  private static RunningJvm describe(JvmProcess process) {
    return new RunningJvm(process.pid(), process.mainClass());
  }
}
