package io.kubestall.recording;

import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file in a recording.
 *
 * @param name its path below the root folder
 * @param size in bytes, unpacked
 */
public record Entry(String name, long size) {
  private static final Pattern SAMPLE = Pattern.compile(".*/\\d+-(\\d{1,15})\\.\\w+");

  /** The time in its name, where it is one of a series. */
  public @Nullable Instant takenAt() {
    Matcher sample = SAMPLE.matcher(name);
    return sample.matches() ? Instant.ofEpochMilli(Long.parseLong(sample.group(1))) : null;
  }
}
