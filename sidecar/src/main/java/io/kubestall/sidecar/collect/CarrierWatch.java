package io.kubestall.sidecar.collect;

import io.kubestall.sidecar.attach.Pause;
import io.kubestall.sidecar.process.Carriers;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Tells whether virtual threads have stopped being mounted and unmounted. */
final class CarrierWatch {
  private static final Duration REST = Duration.ofMillis(500);

  private Optional<List<String>> rested = Optional.empty();

  /** Whether no virtual thread has run lately. It waits only if one has since the last call. */
  boolean findsRest(JvmProcess jvm) throws IOException {
    Optional<List<String>> now = Carriers.atRest(jvm);
    if (now.isPresent() && !now.equals(rested)) {
      Pause.of(REST);
      rested = now.equals(Carriers.atRest(jvm)) ? now : Optional.empty();
    }
    return now.isPresent() && now.equals(rested);
  }
}
