package io.kubestall.recording;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A JVM as a recording's index lists it.
 *
 * @param startedAt when its collection began
 */
public record RecordedJvm(long pid, String mainClass, @Nullable Instant startedAt) {}
