package io.kubestall.fuzz;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.parse.DumpParser;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** Any bytes are dumps, or are refused as unusable. */
public final class DumpFuzzer {
  private DumpFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    List<ThreadDump> dumps;
    try {
      dumps = new DumpParser().parse(new ByteArrayInputStream(input));
    } catch (UnusableInputException refused) {
      return;
    }
    Verdicts.render(
        List.of(
            new JvmEvidence(
                null, "fuzz", null, dumps, Samples.NONE, Samples.NONE, List.of(), false)));
  }
}
