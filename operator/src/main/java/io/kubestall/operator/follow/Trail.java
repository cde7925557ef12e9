package io.kubestall.operator.follow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kubestall.analyzers.cluster.Chain;
import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.api.Failure;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.status.Outlook;
import io.kubestall.recording.Layout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What one inspection has learned of its pods, and which pods that leads to. */
public final class Trail {
  static final String NO_JVM = "runs no JVM";

  private final Directory directory;
  private final int maxHops;
  private final int maxPods;
  private final WaitMap map;

  /** With no hops allowed, peers are only named. */
  Trail(String namespace, List<String> targets, int maxHops, int maxPods, Directory directory) {
    this.directory = directory;
    this.maxHops = maxHops;
    this.maxPods = maxPods;
    this.map = new WaitMap(namespace, targets, maxHops);
  }

  /** Takes in an analysis, and returns the pods that are now to be inspected, each only once. */
  public List<String> saw(String pod, Look look) {
    var addresses = new LinkedHashSet<String>();
    look.waits().forEach(finding -> addresses.add(requireNonNull(finding.peer()).address()));
    look.lead().filter(any -> maxHops > 0).ifPresent(addresses::add);
    // Look-ups are made outside the lock, so that one pod's hold up no other's verdict.
    var found = new LinkedHashMap<String, Destination>();
    unknown(addresses).forEach(address -> found.put(address, directory.find(address)));
    synchronized (this) {
      found.forEach(map::name);
      map.saw(pod, look);
      return look.lead().map(address -> visit(pod, address)).orElse(List.of());
    }
  }

  public synchronized void refused(String pod, Failure failure) {
    map.refused(
        pod,
        failure.reason().equals(Reason.NO_JVM.code())
            ? NO_JVM
            : "could not be inspected (" + failure.reason() + ")");
  }

  /** Whether a wait led to the pod, and not the spec. */
  public synchronized boolean ledTo(String pod) {
    return map.depth(pod) > 0;
  }

  public synchronized Outlook outlook() {
    Optional<Chain> chain = maxHops == 0 ? Optional.empty() : map.chain();
    return new Outlook(
        Set.copyOf(map.followed()), chain.orElse(null), Provisionals.of(map, chain).orElse(null));
  }

  /** What belongs in a pod's recording, by entry name: its peers' names, and the path. */
  public synchronized Map<String, String> entries(String pod) {
    var entries = new LinkedHashMap<String, String>();
    var peers = new LinkedHashMap<String, Peer>();
    for (Finding finding : map.look(pod).map(Look::waits).orElse(List.of())) {
      String address = requireNonNull(finding.peer()).address();
      Peer peer =
          map.destination(address)
              .named(
                  map.reached(pod, address).orElse(null),
                  requireNonNullElse(finding.waited(), Duration.ZERO));
      if (peer.namespace() != null) {
        peers.putIfAbsent(address, peer);
      }
    }
    if (!peers.isEmpty()) {
      entries.put(Layout.single(Layout.KUBERNETES, Layout.PEERS), Json.indented(peers.values()));
    }
    if (maxHops > 0) {
      map.chain()
          .filter(chain -> chain.hops().size() > 1 && chain.pods().contains(pod))
          .ifPresent(
              chain ->
                  entries.put(Layout.single(Layout.KUBERNETES, Layout.PATH), Json.indented(chain)));
    }
    return entries;
  }

  private synchronized List<String> unknown(Set<String> addresses) {
    return addresses.stream().filter(address -> !map.knows(address)).toList();
  }

  /** One wide Service leaves a place for each step that may come after it. */
  private List<String> visit(String from, String address) {
    int depth = map.depth(from) + 1;
    int free = maxPods - map.visited();
    if (depth > maxHops || free <= 0) {
      return List.of();
    }
    List<Destination.Backend> pods = map.destination(address).pods();
    long begun = pods.stream().filter(pod -> map.isVisited(pod.name())).count();
    long room = Math.max(begun == 0 ? 1 : 0, free - (maxHops - depth));
    var next = new ArrayList<String>();
    for (Destination.Backend pod : pods) {
      if (next.size() < room && pod.spared() == null && !map.isVisited(pod.name())) {
        map.visit(pod.name(), depth);
        next.add(pod.name());
      }
    }
    return next;
  }
}
