package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.HeldLock;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.parse.KnownBody.LockAt;
import io.kubestall.analyzers.unwrap.Lines;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Watches a body being read line by line, to make a {@link KnownBody} of it. */
final class BodyNotes {
  private final ThreadBody body;
  private final Lines lines;
  private final long start;
  private final long headerLine;
  private final List<LockAt> locks = new ArrayList<>();
  private int held;
  private boolean spoiled;

  /** Starts after the current line, which is the body's header. */
  BodyNotes(ThreadBody body, Lines lines) {
    this.body = body;
    this.lines = lines;
    this.start = lines.offsetOf(lines.following());
    this.headerLine = lines.number();
  }

  /** Notes the lock that the current line has given the thread, if any. */
  void afterLine() {
    ThreadDraft thread = body.owner();
    if (thread.held.size() > held) {
      HeldLock last = thread.held.get(held++);
      note(last.lock(), null, last.depth());
    } else if (thread.locksRead > locks.size() && thread.awaited != null) {
      note(thread.awaited, thread.how, null);
    }
  }

  /**
   * Ends at the current line, which starts with a quote. There is no result for a body that says
   * more than a known one can, or that is not all in this buffer.
   */
  @Nullable KnownBody finish(Lines current, boolean endsBlank) throws UnusableInputException {
    long from = start - lines.offsetOf(0);
    if (spoiled || current != lines || from < 0 || !body.isPlain()) {
      return null;
    }
    byte[] text = Arrays.copyOfRange(lines.buffer(), (int) from, lines.start() + 1);
    int count = (int) (lines.number() - headerLine - 1);
    return new KnownBody(text, count, locks.toArray(new LockAt[0]), body, endsBlank);
  }

  private void note(Lock lock, @Nullable How how, @Nullable Integer frame) {
    int address = lines.find("<", lines.start()) + 1;
    int end = address + 2;
    while (end < lines.end() && Numbers.digit(lines.buffer()[end]) < 16) {
      end++;
    }
    spoiled |=
        !lines.has("0x", address)
            || end - address != lock.id().length()
            || !lines.has(lock.id() + ">", address)
            || lines.find("<", end) < lines.end();
    int from = (int) (lines.offsetOf(address) - start);
    locks.add(new LockAt(from, from + end - address, lock.className(), how, frame));
  }
}
