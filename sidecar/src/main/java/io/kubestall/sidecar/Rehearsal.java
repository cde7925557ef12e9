package io.kubestall.sidecar;

import io.kubestall.sidecar.collect.Plan;
import io.kubestall.sidecar.collect.Recorder;
import io.kubestall.sidecar.collect.Subject;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Records its own JVM, so that the image's build learns which classes a collection loads. */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    JvmProcess self = JvmProcess.of(ProcessHandle.current().pid()).orElseThrow();
    Recorder.record(List.of(Subject.of(self)), Plan.of(2, Duration.ofMillis(1)), System.out);
  }
}
