package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;

/** A language model's words on the result. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Explanation(
    @JsonPropertyDescription(
            "What the model wrote. It may be wrong, and has no part in the verdict.")
        String text,
    @JsonPropertyDescription("The model that wrote it.") String model,
    @JsonPropertyDescription("Whether the text was cut at the limit.") boolean truncated) {}
