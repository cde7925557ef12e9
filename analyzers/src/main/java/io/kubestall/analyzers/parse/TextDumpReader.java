package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.parse.ThreadHeader.Dialect;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Follows the text formats line by line: where dumps and threads begin and end. */
final class TextDumpReader {
  private static final int MAX_NAME_LINES = 32;
  private static final int MAX_NAME_LENGTH = 1 << 16;
  private static final int MAX_VM_LENGTH = 200;

  private final StackPool pool;
  private final DumpList dumps;
  private DumpDraft dump;
  private @Nullable ThreadBody body;
  private @Nullable BodyNotes notes;

  /** Whether HotSpot has announced a dump, and not yet come to its own threads, which are last. */
  private boolean expectsEnd;

  private boolean ended;
  private boolean statesExpected;
  private boolean afterBlank;
  private boolean inForeignTrace;
  private @Nullable String openName;
  private int openNameLines;
  private String previous = "";
  private String beforePrevious = "";

  TextDumpReader(StackPool pool, DumpList dumps) {
    this.pool = pool;
    this.dumps = dumps;
    this.dump = new DumpDraft(pool);
  }

  boolean inThread() {
    return body != null;
  }

  /** The last line that was not blank and not part of a thread. */
  String previous() {
    return previous;
  }

  void blank(String untrimmed) {
    afterBlank = true;
    inForeignTrace = false;
    continueName(untrimmed);
  }

  /** Reads a line that starts with {@code at}, and says whether it was a thread's frame. */
  boolean frames(Lines lines, int from, int text) throws UnusableInputException {
    if (body == null || inForeignTrace) {
      return false;
    }
    if (body.readFrames(lines, from, text)) {
      afterBlank = false;
      return true;
    }
    dump.truncated |= lines.unterminated();
    return false;
  }

  /** Reads a line that needs no search: one of a thread, or of the JVM's deadlock report. */
  boolean expected(String text) throws UnusableInputException {
    if (openName != null
        && text.startsWith(ThreadBody.STATE)
        && openName.stripTrailing().endsWith("\"")) {
      String name = openName.substring(1, Math.max(1, openName.lastIndexOf('"')));
      begin(new ThreadHeader(new ThreadDraft(name, pool), Dialect.MANAGEMENT));
    }
    if (body != null && !text.startsWith("\"") && body.read(text)) {
      afterBlank = false;
      inForeignTrace = false;
      if (notes != null) {
        notes.afterLine();
      }
      return true;
    }
    notes = null;
    return dump.deadlocks.read(text);
  }

  /**
   * Begins a thread if this line is a header in HotSpot's usual form, and reads its body too if
   * that is known.
   */
  boolean usualHeader(Lines lines) throws UnusableInputException {
    ThreadHeader header = dump.deadlocks.isOpen() ? null : ThreadHeader.usual(lines, pool);
    if (header == null) {
      return false;
    }
    KnownBodies bodies = pool.bodies();
    KnownBody learned = notes == null ? null : notes.finish(lines, afterBlank);
    if (learned != null) {
      bodies.add(learned);
    }
    ThreadBody begun = begin(header);
    if (header.dialect() == Dialect.HOTSPOT) {
      KnownBody known = bodies.at(lines.buffer(), lines.following(), lines.filled());
      if (known != null) {
        begun.readAs(known, lines);
        afterBlank = known.endsBlank;
      } else if (!bodies.isFull()) {
        notes = new BodyNotes(begun, lines);
      }
    }
    return true;
  }

  /** Begins a thread if the text is a header, or the end of one whose name spans lines. */
  boolean header(String text, String untrimmed) throws UnusableInputException {
    ThreadHeader header = ThreadHeader.parse(text, pool);
    if (header != null && statesExpected && header.lacksPlainState()) {
      // It is the first line of a name that goes on.
      header = null;
    }
    if (header == null && openName != null && text.indexOf('"') >= 0) {
      header = ThreadHeader.parse(openName + "\n" + untrimmed.stripTrailing(), pool);
    }
    if (header == null && text.startsWith("State: ") && previous.startsWith("Name:")) {
      header =
          new ThreadHeader(new ThreadDraft(previous.substring(5).strip(), pool), Dialect.JCONSOLE);
      ThreadHeader.readStatus(text.substring(7), header.thread());
    }
    if (header != null) {
      begin(header);
    }
    return header != null;
  }

  /** Begins a dump at its banner. The log's own time stands in where the dump has none. */
  void banner(String vm, String logPrefix) throws UnusableInputException {
    // The date line has nothing after it, as a line of the application's would.
    boolean dated = previous.length() > 3 && previous.charAt(previous.length() - 3) == ':';
    LocalDateTime takenAt = dated ? Timestamps.lastIn(previous) : null;
    finish();
    dump.announced = true;
    dump.takenAt = takenAt != null ? takenAt : Timestamps.lastIn(logPrefix);
    describeVm(vm.endsWith(":") ? vm.substring(0, vm.length() - 1) : vm);
    expectsEnd = !vm.isEmpty();
    previous = "";
  }

  /** Reads any other line: a mark between sections, or the application's own output. */
  void other(String text, String untrimmed) throws UnusableInputException {
    if (text.startsWith("JNI global ref")) {
      closeThread();
      expectsEnd = false;
      ended = true;
    } else if (text.startsWith("Found one Java-level deadlock")) {
      closeThread();
      dump.deadlocks.beginSection();
    } else if (text.startsWith("JVM version is ") && dump.announced && dump.isEmpty()) {
      describeVm(text.substring("JVM version is ".length()));
    } else if (afterBlank) {
      closeThread();
    } else if (body != null && !text.startsWith("at ")) {
      inForeignTrace = namesThrowable(text);
    }
    if (ThreadHeader.opensName(text) && text.length() < MAX_NAME_LENGTH) {
      openName = untrimmed.stripLeading();
      openNameLines = 0;
    } else {
      continueName(untrimmed);
    }
    statesExpected &= !text.endsWith("Z");
    beforePrevious = previous;
    previous = text;
  }

  /** Ends the dump that is being read, if there is one. */
  void finish() throws UnusableInputException {
    closeThread();
    dump.truncated |= expectsEnd;
    dumps.add(dump);
    dump = new DumpDraft(pool);
    expectsEnd = false;
    ended = false;
    openName = null;
  }

  private ThreadBody begin(ThreadHeader header) throws UnusableInputException {
    closeThread();
    if (ended || dump.repeats(header.thread())) {
      finish();
    }
    if (header.dialect() == Dialect.PLAIN && beforePrevious.endsWith("Z")) {
      beginPlainDump();
    }
    expectsEnd &= header.dialect() == Dialect.HOTSPOT && header.thread().kind != Kind.VM;
    statesExpected = header.dialect() == Dialect.PLAIN && !header.lacksPlainState();
    openName = null;
    afterBlank = false;
    inForeignTrace = false;
    previous = "";
    beforePrevious = "";
    body = new ThreadBody(header, dump, pool);
    return body;
  }

  /** Such a dump opens with three lines: the process, the time and the version. */
  private void beginPlainDump() throws UnusableInputException {
    LocalDateTime takenAt = Timestamps.lastIn(beforePrevious);
    if (takenAt != null) {
      finish();
      dump.announced = true;
      dump.takenAt = takenAt;
      describeVm(previous);
    }
  }

  private void describeVm(String vm) {
    dump.vm = vm.isBlank() ? null : vm.substring(0, Math.min(vm.length(), MAX_VM_LENGTH)).strip();
  }

  private void continueName(String line) {
    if (openName != null) {
      boolean plausible =
          ++openNameLines < MAX_NAME_LINES && openName.length() + line.length() < MAX_NAME_LENGTH;
      openName = plausible ? openName + "\n" + line : null;
    }
  }

  private void closeThread() throws UnusableInputException {
    if (body != null) {
      body.close();
      body = null;
      notes = null;
    }
  }

  /** Whether it heads a logged stack trace, as {@code java.io.IOException: closed} does. */
  private static boolean namesThrowable(String text) {
    int colon = text.indexOf(": ");
    String head = colon < 0 ? text : text.substring(0, colon);
    return text.startsWith("Caused by: ")
        || text.startsWith("Exception in thread ")
        || (head.indexOf(' ') < 0 && (head.endsWith("Exception") || head.endsWith("Error")));
  }
}
