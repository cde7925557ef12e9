package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.parse.ThreadHeader.Dialect;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** Finds the headers of threads, also those that take more than one line. */
final class HeaderLines {
  private static final int MAX_NAME_LINES = 32;
  private static final int MAX_NAME_LENGTH = 1 << 16;

  private final StackPool pool;

  /** The lines from the last that began as a header does and was none. */
  private @Nullable String open;

  private int openLines;

  /** Whether headers of {@code Thread.dump_to_file} have been giving states. */
  private boolean statesExpected;

  HeaderLines(StackPool pool) {
    this.pool = pool;
  }

  /** A quoted name that a state follows is a header, whatever else its writer has put after it. */
  @Nullable ThreadHeader beforeState(String text) {
    if (open == null || !text.startsWith(ThreadBody.STATE) || !open.startsWith("\"")) {
      return null;
    }
    String header = open.stripTrailing();
    int close = header.lastIndexOf('"');
    if (close <= 0 || header.indexOf('\n', close) >= 0) {
      return null;
    }
    close = header.endsWith("\"") ? close : header.indexOf('"', 1);
    return new ThreadHeader(new ThreadDraft(header.substring(1, close), pool), Dialect.MANAGEMENT);
  }

  /** The header that this line is, or ends. */
  @Nullable ThreadHeader parse(String line, String text, String previous)
      throws UnusableInputException {
    ThreadHeader header = ThreadHeader.parse(text, pool);
    if (header != null && statesExpected && header.lacksPlainState()) {
      // It is the first line of a name that goes on.
      header = null;
    }
    if (header == null && open != null && text.indexOf('"') >= 0) {
      header = ThreadHeader.parse(open + "\n" + line.stripTrailing(), pool);
    }
    if (header == null && text.startsWith("State: ") && previous.startsWith("Name:")) {
      header =
          new ThreadHeader(new ThreadDraft(previous.substring(5).strip(), pool), Dialect.JCONSOLE);
      ThreadHeader.readStatus(text.substring(7), header.thread());
    }
    return header;
  }

  /** Sees a line that is neither a header nor part of a thread. */
  void other(String line, String text) {
    if (ThreadHeader.opensName(text) && text.length() < MAX_NAME_LENGTH) {
      open = line.stripLeading();
      openLines = 0;
    } else if (open != null) {
      boolean plausible =
          ++openLines < MAX_NAME_LINES && open.length() + line.length() < MAX_NAME_LENGTH;
      open = plausible ? open + "\n" + line : null;
    }
    statesExpected &= !text.endsWith("Z");
  }

  void begun(ThreadHeader header) {
    statesExpected = header.dialect() == Dialect.PLAIN && !header.lacksPlainState();
    clear();
  }

  void clear() {
    open = null;
  }
}
