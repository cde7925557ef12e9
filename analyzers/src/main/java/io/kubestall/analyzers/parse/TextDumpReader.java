package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.parse.ThreadHeader.Dialect;
import io.kubestall.analyzers.unwrap.Landmark;
import io.kubestall.analyzers.unwrap.Lines;
import io.kubestall.analyzers.unwrap.LogRecord;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the text formats line by line: where dumps and threads begin and end. */
final class TextDumpReader {
  private final String source;
  private final StackPool pool;
  private final DumpList dumps;
  private final DumpOpening opening = new DumpOpening();
  private final HeaderLines headers;
  private DumpDraft dump;
  private @Nullable ThreadBody body;
  private @Nullable LoggedTrace trace;
  private @Nullable BodyNotes notes;

  /** Whether all lines of the current thread have come straight from the input's bytes. */
  private boolean plain;

  private boolean ended;
  private boolean afterBlank;

  /** Frames that came with no thread, and after no exception's heading. */
  private final Doubts orphans = new Doubts();

  private boolean afterOtherText;

  TextDumpReader(String source, StackPool pool, DumpList dumps) {
    this.source = source;
    this.pool = pool;
    this.dumps = dumps;
    this.headers = new HeaderLines(pool);
    this.dump = new DumpDraft(source, pool);
  }

  /** Reads a line, whose text is given stripped too. Says whether it began a dump or a thread. */
  boolean read(LogRecord line, String text) throws UnusableInputException {
    plain = false;
    notes = null;
    if (text.isEmpty()) {
      afterBlank = true;
      if (trace != null) {
        trace.blank();
      }
      headers.other(line.text(), text);
      return false;
    }
    ThreadHeader header = headers.beforeState(text);
    if (header != null) {
      begin(header);
    }
    if (readInThread(text) || dump.deadlocks.read(text)) {
      return false;
    }
    header = dump.deadlocks.stackHeader(text);
    header = header == null ? headers.parse(line.text(), text, opening.previous()) : header;
    if (header != null) {
      begin(header);
      return true;
    }
    Landmark mark = text.equals(line.text()) ? line.landmark() : Landmark.in(text);
    if (mark.kind() == Landmark.Kind.BANNER && mark.at() == 0) {
      finish();
      opening.banner(text, line.stamp(), dump);
      return true;
    }
    other(text, mark);
    headers.other(line.text(), text);
    return false;
  }

  /** Takes a thread's lines from the bytes for as long as they are just as HotSpot prints them. */
  boolean takePlain(Lines lines) throws UnusableInputException {
    ThreadHeader header = dump.deadlocks.isOpen() ? null : ThreadHeader.usual(lines, pool);
    if (header != null) {
      beginPlain(header, lines);
      return true;
    }
    if (!plain || body == null || !lines.isPlain()) {
      return false;
    }
    boolean blank = lines.start() == lines.end();
    boolean frame = lines.has("\tat ", lines.start());
    if (!blank
        && !(frame ? body.readFrames(lines) : body.read(lines.text(lines.start()).strip()))) {
      return false;
    }
    if (!blank && !frame && notes != null) {
      notes.afterLine();
    }
    afterBlank = blank;
    return true;
  }

  /** Whether HotSpot has begun a dump here and not ended it. */
  boolean isInDump() {
    return dump.expectsEnd;
  }

  /** Ends the dump that is being read, if there is one. */
  void finish() throws UnusableInputException {
    closeThread();
    headers.clear();
    dump.truncated |= dump.expectsEnd;
    dumps.add(dump);
    dump = new DumpDraft(source, pool);
    ended = false;
    orphans.clear();
  }

  private boolean readInThread(String text) throws UnusableInputException {
    if (body == null || text.startsWith("\"")) {
      return false;
    }
    if (text.startsWith("at ")) {
      if (trace != null && trace.takes(text)) {
        return true;
      }
    } else if (trace != null && ThreadBody.isOwnLine(text)) {
      trace.resume(text.startsWith("Locked "));
    }
    boolean read = text.startsWith("at ") ? body.addFrame(text) : body.read(text);
    afterBlank &= !read;
    return read;
  }

  private void beginPlain(ThreadHeader header, Lines lines) throws UnusableInputException {
    KnownBodies bodies = pool.bodies();
    KnownBody learned = notes == null ? null : notes.finish(lines, afterBlank);
    if (learned != null) {
      bodies.add(learned);
    }
    ThreadBody begun = begin(header);
    plain = true;
    if (header.dialect() == Dialect.HOTSPOT) {
      KnownBody known = bodies.at(lines.buffer(), lines.following(), lines.filled());
      if (known != null) {
        begun.readAs(known, lines);
        afterBlank = known.endsBlank;
      } else if (!bodies.isFull()) {
        notes = new BodyNotes(begun, lines);
      }
    }
  }

  /** Reads any other line: a mark between sections, or the application's own output. */
  private void other(String text, Landmark mark) throws UnusableInputException {
    Landmark.Kind kind = mark.at() == 0 ? mark.kind() : Landmark.Kind.NONE;
    if (kind == Landmark.Kind.END) {
      closeThread();
      dump.expectsEnd = false;
      ended = true;
    } else if (kind == Landmark.Kind.DEADLOCK) {
      closeThread();
      dump.deadlocks.beginSection();
    } else if (kind == Landmark.Kind.FRAME && body == null) {
      if (!afterOtherText) {
        orphans.add(Doubt.Kind.FRAME, text);
      }
      return;
    } else if (!dump.doubts.suspect(text, mark, body != null && trace == null)) {
      if (!text.startsWith("Locked ") && !text.startsWith("- ")) {
        afterOtherText = true;
        orphans.clear();
      }
      // Inside HotSpot's dump the next header ends a thread, whatever is logged before that.
      boolean mayEnd = !dump.expectsEnd || kind != Landmark.Kind.NONE || text.startsWith("\"");
      if (body != null && afterBlank && mayEnd) {
        closeThread();
      } else if (body != null) {
        trace = trace == null ? new LoggedTrace(body, dump.doubts, pool.budget()) : trace;
        trace.other(text);
      }
    }
    opening.see(text, dump);
  }

  private ThreadBody begin(ThreadHeader header) throws UnusableInputException {
    closeThread();
    List<Doubt> headless = orphans.isEmpty() ? List.of() : orphans.toList();
    boolean plainDump = header.dialect() == Dialect.PLAIN && opening.opensPlainDump();
    if (header.dialect() != Dialect.REPORT
        && (ended || plainDump || dump.repeats(header.thread()))) {
      finish();
    }
    if (plainDump) {
      opening.describePlainDump(dump);
    }
    if (!headless.isEmpty() && dump.isEmpty()) {
      // The input starts inside a thread, so the dump has lost its start.
      dump.doubts.addAll(headless);
      orphans.clear();
    }
    dump.expectsEnd &= header.dialect() == Dialect.HOTSPOT && header.thread().kind != Kind.VM;
    headers.begun(header);
    opening.clear();
    afterBlank = false;
    body = new ThreadBody(header, dump, pool);
    return body;
  }

  private void closeThread() throws UnusableInputException {
    if (trace != null) {
      trace.close();
      trace = null;
    }
    if (body != null) {
      body.close();
      body = null;
      notes = null;
    }
  }
}
