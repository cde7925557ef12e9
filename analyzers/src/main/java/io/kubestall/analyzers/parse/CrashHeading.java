package io.kubestall.analyzers.parse;

import org.jspecify.annotations.Nullable;

/**
 * The lines that open an hs_err log, which HotSpot also prints as it dies.
 *
 * @param source the pod or container that logged it, or empty
 */
public record CrashHeading(String source, @Nullable Long pid, String text) {}
