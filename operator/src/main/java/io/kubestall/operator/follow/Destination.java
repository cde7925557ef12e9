package io.kubestall.operator.follow;

import io.kubestall.analyzers.report.Peer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is behind an address.
 *
 * @param peer its Service and namespace, and what is wrong with that Service
 * @param pods those in the inspection's own namespace, the most telling first
 * @param complete whether those are all of them
 */
record Destination(Peer peer, List<Backend> pods, boolean complete) {

  /**
   * A pod that may have the other end of a connection.
   *
   * @param trouble completes "the pod ...", as "is restarting" does
   * @param sinceRestart how long ago a container of it last started again
   * @param spared why it is not to be inspected, in the same form: "runs no JVM"
   */
  record Backend(
      String name,
      Duration age,
      @Nullable String trouble,
      @Nullable Duration sinceRestart,
      @Nullable String spared) {

    private Optional<String> noteAfter(Duration waited) {
      boolean restarted = sinceRestart != null && sinceRestart.compareTo(waited) < 0;
      return Optional.ofNullable(
              trouble != null ? trouble : restarted ? "has restarted since" : null)
          .map(words -> "pod " + name + " " + words);
    }
  }

  static Destination unknown(String address) {
    return new Destination(new Peer(address), List.of(), true);
  }

  Optional<Backend> onlyPod() {
    return complete && pods.size() == 1 ? Optional.of(pods.get(0)) : Optional.empty();
  }

  /**
   * The peer of a call that has waited so long.
   *
   * @param reached the pod whose sockets show that call
   */
  Peer named(@Nullable String reached, Duration waited) {
    if (reached == null
        && complete
        && !pods.isEmpty()
        && pods.stream().allMatch(pod -> pod.age().compareTo(waited) < 0)) {
      return new Peer(
          peer.address(),
          null,
          peer.service(),
          peer.namespace(),
          null,
          notes(Optional.of("the pod that was called is gone")));
    }
    return pods.stream()
        .filter(pod -> pod.name().equals(reached))
        .findFirst()
        .or(this::onlyPod)
        .map(pod -> peer.servedBy(pod.name(), notes(pod.noteAfter(waited))))
        .orElse(peer);
  }

  private @Nullable String notes(Optional<String> ofPod) {
    String notes =
        Stream.concat(Stream.ofNullable(peer.note()), ofPod.stream())
            .collect(Collectors.joining(", and "));
    return notes.isEmpty() ? null : notes;
  }
}
