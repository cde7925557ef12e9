package io.kubestall.operator.policy;

import io.kubestall.api.Trigger;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A trigger's reason to inspect.
 *
 * @param pod null for all of the policy's pods
 * @param at when it happened, so that one incident that is reported twice fires once
 */
record Signal(
    Trigger.Type type,
    @Nullable String pod,
    @Nullable String container,
    Instant at,
    String measured,
    String expected) {}
