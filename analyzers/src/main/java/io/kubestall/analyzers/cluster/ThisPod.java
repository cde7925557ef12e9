package io.kubestall.analyzers.cluster;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.recording.Layout;

/** The pod that a recording is of. */
public final class ThisPod {
  private ThisPod() {}

  /** Empty for a JVM that was not recorded by the operator. */
  public static String name(JvmEvidence jvm) {
    return OperatorEntry.of(jvm, Layout.POD).map(entry -> entry.text("/pod")).orElse("");
  }
}
