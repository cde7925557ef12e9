package io.kubestall.analyzers.evidence;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is known about one JVM.
 *
 * @param name its main class, or the file that its dumps came from
 * @param recordedAt when it was collected: the analysis has no other clock
 * @param dumps oldest first
 * @param samples what was recorded of this JVM
 * @param surroundings what was recorded of its pod
 * @param partial whether the collection was cut short
 */
public record JvmEvidence(
    @Nullable Long pid,
    String name,
    @Nullable Instant recordedAt,
    List<ThreadDump> dumps,
    Samples samples,
    Samples surroundings,
    List<MissingEvidence> missing,
    boolean partial) {

  /**
   * Whether it is dump files, however well they were read, with nothing recorded beside them.
   * Library files do not count.
   */
  public boolean hasOnlyDumps() {
    return samples == Samples.NONE
        && surroundings.of(Layout.POD).isEmpty()
        && missing.stream().allMatch(ReadingGaps::isOne);
  }
}
