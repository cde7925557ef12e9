package io.kubestall.analyzers.parse;

import java.util.List;

/**
 * All that one input held.
 *
 * @param dumps in the order of the input, for each of its sources
 * @param crashes the headings of HotSpot's crash logs that no dump came after
 * @param doubts about lines that belong to none of the dumps
 */
public record Reading(List<ReadDump> dumps, List<CrashHeading> crashes, List<Doubt> doubts) {
  private static final int FEW = 3;

  /**
   * Whether so many lines are not under their own headers that the wrong thread would be blamed. A
   * cycle that the JVM has reported stands all the same.
   */
  public boolean isScrambled() {
    long threads = 0;
    long lost = 0;
    boolean announced = false;
    boolean threadsCameTwice = false;
    for (ReadDump read : dumps) {
      if (!read.dump().reportedDeadlocks().isEmpty()) {
        return false;
      }
      // Two dumps that are mixed fall into pieces, wherever a thread comes a second time.
      threadsCameTwice |= announced && read.dump().vm() == null;
      announced = read.dump().vm() != null;
      threads += read.dump().threads().size();
      for (Doubt doubt : read.doubts()) {
        lost += doubt.kind() == Doubt.Kind.HEADER ? doubt.count() : 0;
      }
    }
    return (lost > FEW && 10 * lost > threads) || (lost > 0 && threadsCameTwice);
  }
}
