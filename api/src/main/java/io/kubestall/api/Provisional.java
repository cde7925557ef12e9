package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import org.jspecify.annotations.Nullable;

/** What the evidence so far shows. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
public record Provisional(
    @JsonPropertyDescription("The verdict so far. It is never Healthy before the last dump.")
        String verdict,
    @JsonPropertyDescription("The kind of the top finding so far.") @Nullable String cause,
    @JsonPropertyDescription("The result so far in one line.") String summary) {}
