package io.kubestall.analyzers.sockets;

import io.kubestall.analyzers.cluster.PeerNames;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.recording.Layout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a JVM's last few sockets samples show. Without any, it knows of nothing. */
public final class Network {
  private static final int JUDGED_SAMPLES = 3;
  private static final Duration SHORTEST_WINDOW = Duration.ofMillis(500);

  /** With one sample, the kernel's ages alone have to show that a silence lasts. */
  private static final Duration WINDOW_OF_ONE = Duration.ofSeconds(10);

  /** What a child that waits for something uses at most in the window. */
  private static final Duration RESTING_CHILD = Duration.ofMillis(100);

  private final boolean known;
  private final PeerNames names;
  private final SocketTable first;
  private final SocketTable last;
  private final List<Exchange> exchanges = new ArrayList<>();
  private final Relays relays;
  private final Map<Long, Exchange> byInode = new HashMap<>();

  private Network(
      boolean known, PeerNames names, SocketTable first, SocketTable last, Duration window) {
    this.names = names;
    this.known = known;
    this.first = first;
    this.last = last;
    this.relays =
        new Relays(
            last.relays().values().stream()
                .map(now -> exchange(first.relays(), now, false, window)));
    for (Connection now : last.connections().values()) {
      Exchange exchange = exchange(first.connections(), now, last.isInbound(now), window);
      exchanges.add(exchange);
      byInode.put(now.inode(), exchange);
    }
  }

  /** The window is zero if there is only one sample. */
  private static Exchange exchange(
      Map<String, Connection> earlier, Connection now, boolean inbound, Duration window) {
    boolean oneSample = window.isZero();
    return new Exchange(
        earlier.get(now.key()), now, inbound, oneSample ? WINDOW_OF_ONE : window, oneSample);
  }

  public static Network of(JvmEvidence jvm) {
    List<Sample> samples = jvm.samples().of(Layout.SOCKETS);
    PeerNames names = PeerNames.recordedWith(jvm);
    if (samples.isEmpty()) {
      SocketTable none = SocketTable.read("");
      return new Network(false, names, none, none, Duration.ZERO);
    }
    Sample from = samples.get(Math.max(0, samples.size() - JUDGED_SAMPLES));
    Sample to = samples.get(samples.size() - 1);
    SocketTable last = SocketTable.read(to.text());
    Duration window =
        from.takenAt() == null || to.takenAt() == null
            ? Duration.ZERO
            : Duration.between(from.takenAt(), to.takenAt());
    return window.compareTo(SHORTEST_WINDOW) < 0
        ? new Network(true, names, last, last, Duration.ZERO)
        : new Network(true, names, SocketTable.read(from.text()), last, window);
  }

  /** Whether silence can be told from talk: sockets were recorded, with counts and ages. */
  public boolean isMeasured() {
    return known && exchanges.stream().allMatch(Exchange::isMeasured);
  }

  public boolean listens() {
    return !last.ports().isEmpty();
  }

  public Optional<BlockedCall> callOf(JvmThread thread) {
    Long id = thread.nativeId();
    return id == null ? Optional.empty() : Optional.ofNullable(last.calls().get(id));
  }

  /** The connection that a thread reads, writes or opens. */
  public Optional<Exchange> exchangeOf(JvmThread thread) {
    return callOf(thread).filter(call -> call.inode() != 0).map(call -> byInode.get(call.inode()));
  }

  /** Whether any client spoke last, however recently. */
  public boolean hasOpenRequest() {
    return exchanges.stream()
        .anyMatch(it -> it.isInbound() && it.debtNow().isAtLeast(Debt.POSSIBLE));
  }

  /** Whether the connections in one direction carried answers in the window, and none owed one. */
  public boolean flows(boolean inbound) {
    List<Exchange> those = exchanges.stream().filter(it -> it.isInbound() == inbound).toList();
    return those.stream().anyMatch(Exchange::hasAnswered)
        && those.stream().noneMatch(it -> it.debt().isAtLeast(Debt.POSSIBLE));
  }

  /** For each port with connections, without those on which the JVM itself waits for more. */
  public List<Backlog> backlogs(Set<Exchange> awaited) {
    var backlogs = new ArrayList<Backlog>();
    grouped(
            it -> it.isInbound() && !awaited.contains(it),
            it -> Connection.port(it.connection().local()))
        .forEach((port, inbound) -> backlogs.add(Backlog.of(port, inbound)));
    return backlogs;
  }

  /** The peers that owe at least so much on one of the connections that pass, the surest first. */
  public List<SilentPeer> silentPeers(Debt least, Predicate<Exchange> which) {
    var peers = new ArrayList<SilentPeer>();
    grouped(it -> !it.isInbound(), Exchange::peer)
        .forEach(
            (address, all) -> {
              List<Exchange> owed =
                  all.stream().filter(it -> it.debt().isAtLeast(least) && which.test(it)).toList();
              if (!owed.isEmpty()) {
                peers.add(silent(address, owed, all));
              }
            });
    peers.sort(
        Comparator.comparing(SilentPeer::debt).thenComparing(SilentPeer::connections).reversed());
    return peers;
  }

  /** The children that lived through the window. */
  public List<ChildProcess> children() {
    return last.children().values().stream()
        .filter(child -> first.children().containsKey(child.pid()))
        .toList();
  }

  /** Whether a child used the CPU in the window, or a new one was started. */
  public boolean hasBusyChild() {
    return last.children().values().stream()
        .anyMatch(
            child -> {
              ChildProcess before = first.children().get(child.pid());
              return before == null || child.cpu().minus(before.cpu()).compareTo(RESTING_CHILD) > 0;
            });
  }

  Relays relays() {
    return relays;
  }

  List<Exchange> exchanges() {
    return exchanges;
  }

  private SilentPeer silent(String address, List<Exchange> owed, List<Exchange> all) {
    List<Exchange> passedOn = relays.passingOn(owed);
    Peer named =
        passedOn.isEmpty()
            ? names.of(address).inState(PeerState.of(owed, all).label())
            : names.of(passedOn.get(0).peer()).inState(PeerState.of(passedOn, passedOn).label());
    return new SilentPeer(
        named,
        passedOn.isEmpty() ? null : address,
        owed.stream().map(Exchange::debt).max(Comparator.naturalOrder()).orElseThrow(),
        owed.size(),
        owed.stream().map(Exchange::waited).max(Comparator.naturalOrder()).orElseThrow(),
        all.stream().anyMatch(Exchange::hasAnswered),
        owed.stream().anyMatch(it -> last.connections().containsKey(it.connection().mirrorKey())));
  }

  private Map<String, List<Exchange>> grouped(
      Predicate<Exchange> which, Function<Exchange, String> key) {
    return exchanges.stream()
        .filter(which)
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
