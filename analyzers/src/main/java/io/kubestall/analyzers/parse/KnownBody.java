package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The lines under a header, and what reading them came to. The workers of a pool have the same ones
 * but for the addresses of their locks, so a comparison reads them.
 */
final class KnownBody {
  /**
   * A lock whose address, with its {@code 0x}, is in a range of the text.
   *
   * @param how it is awaited, or null if it is held
   * @param frame that holds it
   */
  record LockAt(int from, int to, String className, @Nullable How how, @Nullable Integer frame) {}

  /** Ends with the quote of the next header, so that no body is the start of another. */
  final byte[] text;

  final int lines;
  final State state;
  final StackPool.Stack stack;
  final boolean listsSynchronizers;
  final boolean endsBlank;
  private final LockAt[] locks;

  KnownBody(byte[] text, int lines, LockAt[] locks, ThreadBody body, boolean endsBlank)
      throws UnusableInputException {
    this.text = text;
    this.lines = lines;
    this.locks = locks;
    this.state = body.owner().state;
    this.stack = body.owner().pooledStack();
    this.listsSynchronizers = body.inSynchronizers();
    this.endsBlank = endsBlank;
  }

  /** How far a range of bytes agrees with the text, whatever digits its addresses have. */
  int agreement(byte[] bytes, int from, int to) {
    int length = Math.min(text.length, to - from);
    int at = 0;
    for (int i = 0; ; i++) {
      int digits = i < locks.length ? Math.min(locks[i].from + 2, length) : length;
      int same = Arrays.mismatch(text, at, digits, bytes, from + at, from + digits);
      if (same >= 0 || digits == length) {
        return same >= 0 ? at + same : length;
      }
      int end = Math.min(locks[i].to, length);
      for (at = digits; at < end; at++) {
        if (Numbers.digit(bytes[from + at]) >= 16) {
          return at;
        }
      }
    }
  }

  /** Gives a thread its locks, with the addresses from bytes that agree with all of the text. */
  void readLocks(byte[] bytes, int from, ThreadDraft thread) throws UnusableInputException {
    for (LockAt at : locks) {
      var lock =
          new Lock(new String(bytes, from + at.from, at.to - at.from, ISO_8859_1), at.className);
      if (at.how == null) {
        thread.hold(lock, at.frame);
      } else {
        thread.await(at.how, lock);
      }
    }
  }
}
