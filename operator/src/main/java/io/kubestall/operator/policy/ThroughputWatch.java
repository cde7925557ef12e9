package io.kubestall.operator.policy;

import io.fabric8.kubernetes.api.model.ContainerPort;
import io.kubestall.api.Durations;
import io.kubestall.api.Trigger;
import io.kubestall.api.Triggers;
import java.io.InterruptedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one counter in each of a policy's pods, and signals when its rate leaves the bounds. */
final class ThroughputWatch {
  /** The counter of one run of one container. */
  private static final class Series {
    final Rate rate;
    boolean reading;
    @Nullable String problem;

    Series(Duration window) {
      rate = new Rate(window);
    }
  }

  private final Triggers.Throughput trigger;
  private final Scraper scraper;
  private final Consumer<Signal> signals;
  private final Clock clock;
  private final Duration window;
  private Map<String, Series> series = Map.of();
  private List<String> unreachable = List.of();

  ThroughputWatch(
      Triggers.Throughput trigger, Scraper scraper, Consumer<Signal> signals, Clock clock) {
    this.trigger = trigger;
    this.scraper = scraper;
    this.signals = signals;
    this.clock = clock;
    this.window = Durations.parse(trigger.window());
  }

  /** A quarter of the window, from 1 to 15 seconds. */
  Duration period() {
    return Duration.ofSeconds(Math.max(1, Math.min(15, window.toSeconds() / 4)));
  }

  synchronized void measure(Collection<PodState> pods) {
    var current = new HashMap<String, Series>();
    var without = new ArrayList<String>();
    for (PodState pod : pods) {
      PodState.Member container =
          pod.containers().values().stream()
              .filter(member -> port(member).isPresent())
              .findFirst()
              .orElse(null);
      if (container == null) {
        without.add(pod.name() + ": it declares no port " + trigger.port().getValue());
      } else if (!pod.deleting()
          && container.started() != null
          && clock.instant().isAfter(container.started().plus(Durations.parse(trigger.warmUp())))) {
        if (pod.address() == null) {
          without.add(pod.name() + ": it has no address of its own");
          continue;
        }
        String run = pod.uid() + container.started();
        Series one = series.getOrDefault(run, new Series(window));
        current.put(run, one);
        if (!one.reading) {
          one.reading = true;
          var unused =
              scraper
                  .read(pod.address(), port(container).orElseThrow(), trigger)
                  .whenComplete(
                      (value, error) ->
                          judge(pod.name(), container.name(), one, value, error)
                              .ifPresent(signals));
        }
      }
    }
    series = current;
    unreachable = without;
  }

  /** Why a pod cannot be measured, if one cannot. */
  synchronized Optional<String> problem() {
    return Stream.concat(
            unreachable.stream(),
            series.values().stream().map(one -> one.problem).filter(Objects::nonNull))
        .sorted()
        .findFirst();
  }

  private synchronized Optional<Signal> judge(
      String pod, String container, Series one, @Nullable Double value, @Nullable Throwable error) {
    one.reading = false;
    one.problem =
        error == null
            ? null
            : pod
                + ": "
                + (error instanceof Scraper.Unusable
                    ? error.getMessage()
                    : "it could not be read (" + error.getClass().getSimpleName() + ")");
    // A JVM that used to answer and now hangs has made no progress that anyone could see.
    boolean hangs = error instanceof InterruptedIOException;
    Instant now = clock.instant();
    return (hangs ? one.rate.latest() : Optional.ofNullable(value))
        .flatMap(reading -> one.rate.add(now, reading))
        .flatMap(
            rate ->
                broken(rate)
                    .map(
                        expected ->
                            new Signal(
                                Trigger.Type.THROUGHPUT,
                                pod,
                                container,
                                now,
                                "%s rose by %s per second over %s%s"
                                    .formatted(
                                        trigger.metric(),
                                        number(rate),
                                        trigger.window(),
                                        hangs ? ", and its endpoint hangs" : ""),
                                expected)));
  }

  private Optional<String> broken(double rate) {
    if (trigger.below() != null && rate < trigger.below()) {
      return Optional.of("At least " + number(trigger.below()) + " per second");
    }
    return trigger.above() != null && rate > trigger.above()
        ? Optional.of("At most " + number(trigger.above()) + " per second")
        : Optional.empty();
  }

  private Optional<Integer> port(PodState.Member container) {
    Object wanted = trigger.port().getValue();
    return container.ports().stream()
        .filter(port -> wanted.equals(port.getName()) || wanted.equals(port.getContainerPort()))
        .map(ContainerPort::getContainerPort)
        .findFirst();
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
