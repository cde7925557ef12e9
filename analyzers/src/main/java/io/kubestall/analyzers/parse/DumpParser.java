package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.unwrap.Limits;
import io.kubestall.analyzers.unwrap.MemoryBudget;
import io.kubestall.analyzers.unwrap.NoDumpException;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import io.kubestall.analyzers.unwrap.Unwrapping;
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
  private static final String REMEDY =
      ". Take one with `jcmd PID Thread.print -l`; `kill -3` prints to the JVM's own standard output";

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

  public Limits limits() {
    return limits;
  }

  /**
   * Reads the stream to its end and leaves it open.
   *
   * @return at least one dump or crash log
   * @throws UnusableInputException if there is neither in it, or it is past a limit
   * @throws java.io.InterruptedIOException if the thread is interrupted
   */
  public Reading read(InputStream input) throws IOException {
    var readers = new DumpReaders(stacks);
    long lines = new Unwrapping(limits, stacks.budget(), readers).read(input);
    Reading reading = readers.finish();
    if (!reading.dumps().isEmpty() || !reading.crashes().isEmpty()) {
      return reading;
    }
    String found = "no thread dump found in " + extent(lines);
    if (readers.nearMiss() == null && !reading.doubts().isEmpty()) {
      throw new UnusableInputException(found + ": " + reading.doubts().get(0).describe() + REMEDY);
    }
    throw new NoDumpException(
        found + (readers.nearMiss() == null ? "" : ": " + readers.nearMiss()) + REMEDY);
  }

  /** The dumps alone, at least one, whosever they are and however well they were understood. */
  public List<ThreadDump> parse(InputStream input) throws IOException {
    List<ThreadDump> dumps = read(input).dumps().stream().map(ReadDump::dump).toList();
    if (dumps.isEmpty()) {
      throw new NoDumpException("no thread dump found: it is the log of a crash");
    }
    return dumps;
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
