package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.sockets.Exchange;
import io.kubestall.analyzers.sockets.Network;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.threads.Timeline;
import io.kubestall.analyzers.threads.Track;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells from the last few dumps, and from the sockets, whether a thread gets on. */
public final class Progress {
  private static final int CONFIRMING_DUMPS = 3;
  private static final Duration SHORTEST_WINDOW = Duration.ofMillis(500);

  /** Less than a thread spends on waking up once and doing anything. */
  private static final Duration NO_CPU = Duration.ofNanos(50_000);

  /** The share of a core that a few wake-ups take, such as a resolver's retransmissions. */
  private static final double STIRRING = 0.00006;

  /** What a thread that is blocked on a monitor, and so polls it, may use. */
  private static final double POLLING_A_MONITOR = 0.0003;

  /** What a thread may use that wakes often to see whether its wait is over. */
  private static final double POLLING = 0.002;

  /** What a thread may use that makes an attempt now and then. */
  private static final double RETRYING = 0.02;

  private final Timeline timeline;
  private final Network network;
  private final Map<Sighting, Boolean> stuck = new HashMap<>();
  private @Nullable Traffic traffic;

  Progress(Timeline timeline, Network network) {
    this.timeline = timeline;
    this.network = network;
  }

  /** The dumps in which something has to last to be confirmed. */
  public List<Snapshot> recent() {
    List<Snapshot> all = timeline.snapshots();
    return all.subList(Math.max(0, all.size() - CONFIRMING_DUMPS), all.size());
  }

  /** Whether there are several dumps, and time between them. */
  public boolean showsWhatLasts() {
    return timeline.snapshots().size() > 1
        && timeline.latest().threads().stream().anyMatch(thread -> confirms(track(thread)));
  }

  /** The history of a thread of the last dump. */
  public Track track(Sighting thread) {
    return timeline.track(timeline.snapshots().size() - 1, thread);
  }

  /** The part of that history which lies in the recent dumps. */
  public Track lately(Sighting thread) {
    return track(thread).latest(CONFIRMING_DUMPS);
  }

  /** Whether the track is long enough to show that something lasts. */
  public boolean confirms(Track track) {
    return track.sightings().size() >= Math.max(2, recent().size())
        && track.window().map(window -> window.compareTo(SHORTEST_WINDOW) >= 0).orElse(true);
  }

  /** Whether each recent dump shows it so. */
  public boolean isAlways(Sighting thread, Predicate<Sighting> test) {
    return test.test(thread) && confirms(track(thread).since(test));
  }

  /** Whether several dumps show it at one place. It may have left and come back in between. */
  public boolean stays(Sighting thread) {
    return confirms(track(thread).unmoved());
  }

  /** Whether it stays, and the evidence shows that it is still the same wait. */
  public boolean isStuck(Sighting thread) {
    return stuck.computeIfAbsent(thread, it -> stays(it) && isSameWait(it));
  }

  /** Whether it stays, and wakes only to wait again. So does one whose turn comes now and then. */
  boolean polls(Sighting thread) {
    return thread.hasTimeout()
        && uses(thread, POLLING)
        && thread.thread().awaited() != null
        && keepsItsObject(thread);
  }

  /** Whether it stays, and does as little as one that fails again and again. */
  boolean dozes(Sighting thread) {
    return uses(thread, RETRYING);
  }

  /** The same for a thread that may be at another step of an attempt in each dump. */
  boolean usesLittle(Sighting thread) {
    return lately(thread).cpuShare().orElse(0.0) < RETRYING;
  }

  /** Whether recent dumps show threads leaving the place where this one is. */
  public boolean othersPass(Sighting thread) {
    if (traffic == null) {
      traffic = new Traffic(recent());
    }
    return traffic.flowsAt(thread);
  }

  private boolean uses(Sighting thread, double atMost) {
    return stays(thread) && lately(thread).cpuShare().orElse(0.0) < atMost && !othersPass(thread);
  }

  private boolean isSameWait(Sighting thread) {
    Track lately = lately(thread);
    Optional<Duration> cpu = lately.cpu();
    if (cpu.isPresent() && cpu.get().compareTo(NO_CPU) <= 0) {
      return true;
    }
    Optional<Exchange> exchange = network.exchangeOf(thread.thread()).filter(Exchange::isMeasured);
    if (exchange.isPresent() && thread.action() != Action.CONNECT) {
      return exchange.get().isStill();
    }
    if (thread.awaits(Role.ONE_SHOT) && keepsItsObject(thread)) {
      return true;
    }
    if (cpu.isEmpty()) {
      return thread.isVirtual() ? isSameVirtualWait(thread) : !othersPass(thread);
    }
    double share = lately.cpuShare().orElse(1.0);
    return thread.action() == Action.LOCK
        ? !thread.hasTimeout() && share < POLLING_A_MONITOR
        : share < STIRRING && keepsItsObject(thread);
  }

  /** A virtual thread has no CPU time. As a rule it has one task, but it may also loop. */
  private boolean isSameVirtualWait(Sighting thread) {
    boolean calls = thread.isInRemoteCall() || thread.action().isOnConnection();
    return (thread.action().isLocking() || keepsItsObject(thread))
        && !(thread.stack().has(Role.REQUEST)
            ? network.flows(true)
            : calls && network.flows(false));
  }

  /** A collection may move the object, so only a yes proves anything. */
  private boolean keepsItsObject(Sighting thread) {
    Awaited now = thread.thread().awaited();
    return lately(thread).sightings().stream()
        .allMatch(seen -> Objects.equals(seen.thread().awaited(), now));
  }
}
