package io.kubestall.analyzers.process;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.recording.JsonFields;
import io.kubestall.recording.Layout;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One time that the collector asked the JVM for a dump, as its ladder notes it. */
record DumpRequest(Duration took, String outcome) {
  /** Oldest first. */
  static List<DumpRequest> all(JvmEvidence jvm) {
    var requests = new ArrayList<DumpRequest>();
    for (Sample attempt : jvm.samples().of(Layout.LADDER)) {
      try {
        JsonFields fields = JsonFields.of(attempt.text());
        if (fields.text("/rung").equals("Attach")) {
          Duration took = Duration.ofMillis(fields.number("/tookMillis").orElse(0));
          requests.add(new DumpRequest(took, fields.text("/outcome")));
        }
      } catch (IOException cut) {
        // The others still count.
      }
    }
    return requests;
  }

  boolean wasAnswered() {
    return outcome.equals("Done");
  }
}
