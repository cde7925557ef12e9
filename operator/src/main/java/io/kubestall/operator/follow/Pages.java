package io.kubestall.operator.follow;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.KubernetesResourceList;
import io.fabric8.kubernetes.api.model.ListOptionsBuilder;
import io.fabric8.kubernetes.client.dsl.Listable;
import java.util.Optional;
import java.util.function.Predicate;

/** Searches a list a page at a time, so that its length costs no memory. */
final class Pages {
  private static final long SIZE = 50;

  private Pages() {}

  static <T extends HasMetadata> Optional<T> first(
      Listable<? extends KubernetesResourceList<T>> list, Predicate<T> wanted) {
    String next = null;
    do {
      KubernetesResourceList<T> page =
          list.list(new ListOptionsBuilder().withLimit(SIZE).withContinue(next).build());
      Optional<T> found = page.getItems().stream().filter(wanted).findFirst();
      if (found.isPresent()) {
        return found;
      }
      next = page.getMetadata().getContinue();
    } while (next != null && !next.isEmpty());
    return Optional.empty();
  }
}
