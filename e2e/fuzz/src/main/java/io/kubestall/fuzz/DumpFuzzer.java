package io.kubestall.fuzz;

import io.kubestall.analyzers.evidence.DumpFiles;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** Any bytes are dumps, in whatever wrapping, or are refused as unusable. */
public final class DumpFuzzer {
  private DumpFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    List<JvmEvidence> jvms;
    try {
      jvms = DumpFiles.loadAll("fuzz", new ByteArrayInputStream(input));
    } catch (UnusableInputException refused) {
      return;
    }
    Verdicts.render(jvms);
  }
}
