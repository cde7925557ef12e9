package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.ThreadDump;
import java.util.List;

/**
 * A dump, whose it is, and how much of it was understood.
 *
 * @param excerpt whether it is only some threads, with no sign of the dump around them
 */
public record ReadDump(ThreadDump dump, JvmTraits jvm, List<Doubt> doubts, boolean excerpt) {}
