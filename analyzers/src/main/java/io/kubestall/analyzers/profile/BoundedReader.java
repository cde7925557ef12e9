package io.kubestall.analyzers.profile;

import java.io.IOException;
import java.nio.ByteBuffer;
import one.jfr.JfrReader;
import org.jspecify.annotations.Nullable;

/**
 * A JFR reader for a file that may lie. The library allocates whatever a count claims and follows
 * any offset, but it reads every number through the methods that are metered here.
 */
final class BoundedReader extends JfrReader {
  // The superclass's constructor reads the first chunk's tables, so these have no initializers.
  private @Nullable Budget budget;
  private boolean inEvents;

  BoundedReader(byte[] file) throws IOException {
    super(ByteBuffer.wrap(file));
  }

  @Override
  public boolean hasMoreChunks() throws IOException {
    inEvents = false;
    boolean more = super.hasMoreChunks();
    inEvents = true;
    return more;
  }

  /** In the tables a large number is either a count, or a size or id that the library ignores. */
  @Override
  public int getVarint() {
    int value = super.getVarint();
    if (inEvents) {
      return value;
    }
    spend(4);
    return Math.min(value, Budget.ENTRIES);
  }

  @Override
  public long getVarlong() {
    if (!inEvents) {
      spend(8);
      int entries = threads.size() + classes.size() + methods.size() + stackTraces.size();
      Budget.require(entries + symbols.size() + strings.size() + types.size() < Budget.ENTRIES);
    }
    return super.getVarlong();
  }

  @Override
  public @Nullable String getString() {
    boolean before = inEvents;
    inEvents = false;
    String text = super.getString();
    inEvents = before;
    spend(64 + (text == null ? 0 : 2L * text.length()));
    return text;
  }

  @Override
  public byte[] getBytes() {
    byte[] bytes = super.getBytes();
    spend(bytes.length);
    return bytes;
  }

  private void spend(long bytes) {
    if (budget == null) {
      budget = Budget.forTables();
    }
    budget.spend(bytes);
  }
}
