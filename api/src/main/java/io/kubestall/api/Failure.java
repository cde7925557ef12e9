package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;

/** Why something could not be done. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Failure(
    @JsonPropertyDescription("Why, as one word that programs can match.") String reason,
    @JsonPropertyDescription("Why, for people.") String message,
    @JsonPropertyDescription("What to do about it.") String remedy) {

  /** The message and the remedy as one text. */
  public String explanation() {
    return message + (message.endsWith(".") ? " " : ". ") + remedy;
  }
}
