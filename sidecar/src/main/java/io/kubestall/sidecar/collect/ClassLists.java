package io.kubestall.sidecar.collect;

import java.io.IOException;
import java.time.Duration;

/** The expensive listings of every loaded class. */
public record ClassLists() implements Step {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @Override
  public String evidence() {
    return "ClassList";
  }

  @Override
  public void take(Visit visit) throws IOException {
    visit.record(Command.CLASSES, PATIENCE);
    visit.record(Command.CLASS_HIERARCHY, PATIENCE);
  }
}
