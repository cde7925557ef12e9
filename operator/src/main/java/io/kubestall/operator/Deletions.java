package io.kubestall.operator;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.processing.event.ResourceID;
import io.javaoperatorsdk.operator.processing.event.source.controller.ControllerEventSource;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Tells a reconciler whether its resource is gone. The SDK knows resources by name. If one is made
 * again while its deletion is being handled, the SDK may pass the new one as the deleted one, and
 * then forgets the name, with the event of the creation.
 */
public final class Deletions {
  private static final ScheduledExecutorService LATER = Threads.scheduler("deletions", 1);

  /** An announcement is lost as well if the deletion is still being handled. */
  private static final List<Integer> SECONDS_LATER = List.of(1, 5, 30);

  private Deletions() {}

  /** After any deletion, it also announces a resource that has taken the name. */
  public static <R extends HasMetadata> boolean isGone(R resource, Context<R> context) {
    if (!context.isPrimaryResourceDeleted()) {
      return false;
    }
    ControllerEventSource<R> source = context.eventSourceRetriever().getControllerEventSource();
    ResourceID name = ResourceID.fromResource(resource);
    for (int seconds : SECONDS_LATER) {
      var unused =
          LATER.schedule(
              () -> source.get(name).ifPresent(source::onAdd), seconds, TimeUnit.SECONDS);
    }
    String uid = resource.getMetadata().getUid();
    return source.get(name).filter(cached -> cached.getMetadata().getUid().equals(uid)).isEmpty();
  }
}
