package io.kubestall.analyzers.parse;

import java.util.List;

/**
 * All that one input held.
 *
 * @param dumps in the order of the input, for each of its sources
 * @param crashes the headings of HotSpot's crash logs that no dump came after
 * @param doubts about lines that belong to none of the dumps
 */
public record Reading(List<ReadDump> dumps, List<CrashHeading> crashes, List<Doubt> doubts) {}
