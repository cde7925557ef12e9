package io.kubestall.analyzers.report;

/** How much a finding matters, from least to most. */
public enum Severity {
  INFO("Info"),
  WARNING("Warning"),
  CRITICAL("Critical");

  private final String label;

  Severity(String label) {
    this.label = label;
  }

  /** The name in JSON and in the resource status. */
  public String label() {
    return label;
  }
}
