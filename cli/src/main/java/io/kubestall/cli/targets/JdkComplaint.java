package io.kubestall.cli.targets;

import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.sidecar.attach.Unreachable;
import java.io.IOException;
import java.util.Map;

/** What jcmd and the attach API say when they cannot reach a JVM. */
final class JdkComplaint {
  private static final Map<String, Obstacle> KNOWN =
      Map.of(
          "No such process", Obstacle.ENDED,
          "non existent JVM pid", Obstacle.ENDED,
          "Could not find any processes matching", Obstacle.ENDED,
          "Unable to open socket file", Obstacle.NO_LISTENER,
          "does not support the attach mechanism", Obstacle.DISABLED,
          "Operation not permitted", Obstacle.DENIED);

  private JdkComplaint() {}

  static IOException explain(String complaint) {
    for (Map.Entry<String, Obstacle> known : KNOWN.entrySet()) {
      if (complaint.contains(known.getKey())) {
        return new Unreachable(known.getValue());
      }
    }
    return new IOException(complaint);
  }
}
