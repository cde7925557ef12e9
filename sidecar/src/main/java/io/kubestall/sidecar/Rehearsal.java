package io.kubestall.sidecar;

import io.kubestall.sidecar.request.Flags;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** Records its own JVM, so that the image's build learns which classes a collection loads. */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    long now = System.currentTimeMillis();
    var flags =
        new Flags(
            List.of(
                "--first-round",
                ProcessHandle.current().pid() + " Done " + now + " 25",
                "--began-at",
                Long.toString(now),
                "--ends-at",
                Long.toString(now + 100_000),
                "--dumps",
                "2",
                "--interval-ms",
                "1"));
    CollectCommand.run(flags, new ByteArrayInputStream(new byte[8]), System.out);
  }
}
