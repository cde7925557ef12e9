package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How far an inspection has come. */
public enum Phase {
  @JsonProperty("Pending")
  PENDING,
  @JsonProperty("Collecting")
  COLLECTING,
  @JsonProperty("Analyzing")
  ANALYZING,
  @JsonProperty("Completed")
  COMPLETED,
  /** The inspection could not run. It says nothing about the JVM. */
  @JsonProperty("Failed")
  FAILED;

  public boolean finished() {
    return this == COMPLETED || this == FAILED;
  }
}
