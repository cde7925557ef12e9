package io.kubestall.fuzz;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Any bytes are a recording, or are refused as unusable. */
public final class RecordingFuzzer {
  private RecordingFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    List<JvmEvidence> evidence;
    try {
      evidence = Recordings.load(Files.write(Path.of("input.zip"), input));
    } catch (UnusableInputException refused) {
      return;
    }
    Verdicts.render(evidence);
  }
}
