package io.kubestall.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import org.jspecify.annotations.Nullable;

/** A file that is too large for the recording, and is stored beside it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
public record Artifact(
    @JsonPropertyDescription("HeapDump, a gzip of an hprof file, or CoreDump, a zip.") Kind kind,
    @JsonPropertyDescription("An s3:// address, or a file:// address on the operator's own volume.")
        String location,
    @JsonPropertyDescription("The size of the file.") long sizeBytes,
    @JsonPropertyDescription("The SHA-256 checksum of the file, in hexadecimal.") String sha256,
    @JsonPropertyDescription("Why the upload to the bucket failed. It is tried again.")
        @Nullable Failure uploadFailure) {

  /** What is in it. */
  public enum Kind {
    @JsonProperty("HeapDump")
    HEAP_DUMP,
    @JsonProperty("CoreDump")
    CORE_DUMP
  }
}
