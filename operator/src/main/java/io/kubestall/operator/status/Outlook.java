package io.kubestall.operator.status;

import io.kubestall.analyzers.cluster.Chain;
import io.kubestall.api.Provisional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an inspection's pods show together, so far.
 *
 * @param followed the pods that a wait led to, and not the spec
 */
public record Outlook(
    Set<String> followed, @Nullable Chain chain, @Nullable Provisional provisional) {
  static final Outlook NONE = new Outlook(Set.of(), null, null);
}
