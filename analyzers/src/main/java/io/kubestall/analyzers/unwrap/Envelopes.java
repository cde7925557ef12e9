package io.kubestall.analyzers.unwrap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens the envelopes of each record, in whatever order they were put on, down to single lines. */
final class Envelopes implements Step {
  private static final int MAX_DEPTH = 10;

  /** The first that fits is opened. A new form of envelope is one more entry. */
  private final List<Envelope> forms =
      List.of(
          new LineBreaks(),
          new Colours(),
          new CriLine(),
          new JsonRecord(),
          new LogfmtRecord(),
          new EscapedBreaks(),
          new PastedCharacters(),
          new LostLineBreaks());

  /** One for each form, since the pieces of a line may each be whole in an outer form. */
  private final List<PartialLines> pieces = new ArrayList<>();

  private final PartialLines outermost;
  private final Step next;

  Envelopes(Limits limits, MemoryBudget budget, Step next) {
    this.next = next;
    this.outermost = new PartialLines(limits, budget);
    for (int i = 0; i < forms.size(); i++) {
      pieces.add(new PartialLines(limits, budget));
    }
  }

  @Override
  public void accept(LogRecord record) throws IOException {
    open(outermost.join(record), 0);
  }

  @Override
  public void finish() throws IOException {
    flush(outermost);
    for (PartialLines unfinished : pieces) {
      flush(unfinished);
    }
    next.finish();
  }

  @Override
  public boolean isTransparent() {
    return next.isTransparent();
  }

  private void flush(PartialLines unfinished) throws IOException {
    for (LogRecord record : unfinished.drain()) {
      open(record, 1);
    }
  }

  private void open(@Nullable LogRecord record, int depth) throws IOException {
    if (record == null) {
      return;
    }
    boolean marked = record.hasMarks();
    for (int i = 0; i < forms.size() && depth < MAX_DEPTH; i++) {
      Envelope form = forms.get(i);
      List<LogRecord> inside = marked || !form.needsMarks() ? form.open(record) : null;
      if (inside != null) {
        for (LogRecord inner : inside) {
          open(pieces.get(i).join(inner), depth + 1);
        }
        return;
      }
    }
    next.accept(record);
  }
}
