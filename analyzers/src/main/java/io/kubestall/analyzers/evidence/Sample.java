package io.kubestall.analyzers.evidence;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The text of one diagnostic command or kernel file, as it was collected. */
public record Sample(@Nullable Instant takenAt, String text) {}
