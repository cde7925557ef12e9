package io.kubestall.analyzers.profile;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import jdk.jfr.Recording;

/** Writes a flight recording of itself, in which one method computes and another allocates. */
final class Recorded {
  static volatile Object kept = "";

  private Recorded() {}

  public static void main(String[] arguments) throws IOException {
    try (var recording = new Recording()) {
      recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(1));
      recording.enable("jdk.ObjectAllocationSample").withStackTrace();
      recording.enable("jdk.ThreadPark").withStackTrace();
      recording.start();
      for (int i = 0; i < 100; i++) {
        compute();
        allocate();
        LockSupport.parkNanos(1000);
      }
      recording.stop();
      recording.dump(Path.of(arguments[0]));
    }
  }

  private static void compute() {
    double sum = 1;
    for (int i = 0; i < 1_000_000; i++) {
      sum += i / sum;
    }
    kept = sum;
  }

  private static void allocate() {
    for (int i = 0; i < 100; i++) {
      kept = new byte[10_000];
    }
  }
}
