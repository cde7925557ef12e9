package io.kubestall.analyzers.report;

/** How a JVM is doing, from best to worst. */
public enum Verdict {
  /** No finding above Info. */
  HEALTHY("Healthy"),
  /** No finding above Info, and too little evidence to rule a stall out. */
  INCONCLUSIVE("Inconclusive"),
  /** A Warning. */
  DEGRADED("Degraded"),
  /** A Critical finding. */
  STALLED("Stalled");

  private final String label;

  Verdict(String label) {
    this.label = label;
  }

  /** The name in JSON and in the resource status. */
  public String label() {
    return label;
  }
}
