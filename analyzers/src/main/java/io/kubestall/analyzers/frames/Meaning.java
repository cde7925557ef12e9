package io.kubestall.analyzers.frames;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one frame means.
 *
 * @param library the name of the library file that claims its package
 * @param mayBeApplication whether it is the application's in a stack with no better candidate
 */
public record Meaning(
    Origin origin,
    @Nullable String library,
    boolean mayBeApplication,
    @Nullable Action action,
    Set<Role> roles) {}
