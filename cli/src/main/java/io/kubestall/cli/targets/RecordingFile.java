package io.kubestall.cli.targets;

import io.kubestall.sidecar.collect.Plan;
import io.kubestall.sidecar.collect.Recorder;
import io.kubestall.sidecar.collect.Subject;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** A recording of running JVMs, on this machine's disk. */
public final class RecordingFile {
  private RecordingFile() {}

  /** Writes the collector's stream, which is a recording with no report in it. */
  public static void stream(List<Subject> subjects, Plan plan, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      Recorder.record(subjects, plan, out);
    }
  }

  /** A name in the working directory that is not taken. */
  public static Path nameFor(List<Subject> subjects) {
    String time =
        DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
            .format(LocalDateTime.now(ZoneId.systemDefault()));
    String stem = "kubestall-" + (subjects.size() == 1 ? subjects.get(0).pid() + "-" : "") + time;
    Path file = Path.of(stem + ".zip");
    for (int copy = 2; Files.exists(file); copy++) {
      file = Path.of(stem + "-" + copy + ".zip");
    }
    return file;
  }
}
