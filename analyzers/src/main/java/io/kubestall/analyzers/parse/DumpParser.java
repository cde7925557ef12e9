package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.ThreadDump;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Finds the thread dumps in a file, a log or a stream. docs/inputs.md lists the formats and limits.
 *
 * <p>All that one parser reads shares one memory limit, and equal frames and equal stacks in it are
 * one instance. A parser is for one thread at a time.
 */
public final class DumpParser {
  private final Limits limits;
  private final StackPool stacks;

  public DumpParser() {
    this(Limits.standard());
  }

  /** A parser that refuses input once it would keep more than this, by its estimate. */
  public DumpParser(long memoryBytes) {
    this(Limits.within(memoryBytes));
  }

  DumpParser(Limits limits) {
    this.limits = limits;
    this.stacks = new StackPool(new MemoryBudget(limits.memoryBytes()));
  }

  /**
   * Reads the stream to its end and leaves it open.
   *
   * @return at least one dump, in the order of the input
   * @throws UnusableInputException if there is no dump in it, or it is past a limit
   * @throws java.io.InterruptedIOException if the thread is interrupted
   */
  public List<ThreadDump> parse(InputStream input) throws IOException {
    try (InputStream text = Decoding.toUtf8(input, limits)) {
      var lines = new Lines(text, limits.lineBytes());
      var scanner = new LogScanner(stacks, limits);
      List<ThreadDump> dumps = scanner.read(lines);
      if (dumps.isEmpty()) {
        throw new UnusableInputException(
            "no thread dump found in "
                + extent(lines.number())
                + (scanner.nearMiss() == null ? "" : ": " + scanner.nearMiss())
                + ". Take one with `jcmd PID Thread.print -l`; `kill -3` prints to the JVM's own"
                + " standard output");
      }
      return dumps;
    }
  }

  /** Adds to a text dump the virtual threads of the JSON dump that was taken beside it. */
  public ThreadDump withVirtualThreads(ThreadDump text, InputStream json) throws IOException {
    ThreadDump other = parse(json).get(0);
    ThreadDump merged = DumpMerge.of(text, other);
    long dropped = (long) text.threads().size() + other.threads().size() - merged.threads().size();
    stacks.budget().refund(dropped * ThreadDraft.THREAD_BYTES);
    return merged;
  }

  private static String extent(long lines) {
    return lines == 0 ? "empty input" : lines + (lines == 1 ? " line" : " lines");
  }
}
