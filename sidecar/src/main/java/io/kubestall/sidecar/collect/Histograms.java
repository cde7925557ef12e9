package io.kubestall.sidecar.collect;

import io.kubestall.sidecar.attach.Pause;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * A series of class histograms. Each makes the JVM collect its whole heap, so it is taken only when
 * asked for.
 */
public record Histograms(int count, Duration interval) implements Step {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @Override
  public String evidence() {
    return "ClassHistogram";
  }

  @Override
  public void take(Visit visit) throws IOException {
    for (int i = 0; i < count; i++) {
      Pause.of(i == 0 ? Duration.ZERO : Collections.min(List.of(interval, visit.timeLeft())));
      for (Command command :
          List.of(Command.HISTOGRAM, Command.HEAP, Command.METASPACE, Command.CLASS_LOADERS)) {
        visit.record(command, PATIENCE);
      }
    }
  }
}
