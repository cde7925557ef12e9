package io.kubestall.analyzers.memory;

import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.jcmd.HeapInfo;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How far the heap may grow, from whichever sample tells. */
public final class HeapLimit {
  private static final Pattern FLAG = Pattern.compile("\\bMaxHeapSize *+= *+(\\d{1,18})");

  private HeapLimit() {}

  public static Optional<Long> of(Samples samples) {
    Stream<Long> flags =
        samples.of("vm-flags").stream()
            .flatMap(sample -> FLAG.matcher(sample.text()).results())
            .map(flag -> Long.valueOf(flag.group(1)));
    Stream<Long> printed =
        samples.of("gc-heap-info").stream()
            .flatMap(sample -> HeapInfo.read(sample.text()).map(HeapInfo::maxBytes).stream());
    Stream<Long> counted =
        samples.of("perf-counters").stream()
            .flatMap(sample -> Generations.read(sample.text()).stream())
            .map(Generations::maxBytes);
    return Stream.concat(flags, Stream.concat(printed, counted)).filter(max -> max > 0).findFirst();
  }
}
