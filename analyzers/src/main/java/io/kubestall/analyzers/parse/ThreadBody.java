package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.parse.StackPool.FrameLine;
import io.kubestall.analyzers.parse.ThreadHeader.Dialect;
import io.kubestall.analyzers.unwrap.Lines;
import io.kubestall.analyzers.unwrap.UnusableInputException;

/** Reads the lines under a thread's header: its state, frames and locks. */
final class ThreadBody {
  static final String STATE = "java.lang.Thread.State: ";

  private final StackPool pool;
  private final DumpDraft dump;
  private final Dialect dialect;
  private final ThreadDraft owner;

  /** The owner, or the virtual thread that is listed under it. */
  private ThreadDraft thread;

  private boolean inSynchronizers;
  private boolean hasStateLine;
  private boolean doubted;

  ThreadBody(ThreadHeader header, DumpDraft dump, StackPool pool) {
    this.pool = pool;
    this.dump = dump;
    this.dialect = header.dialect();
    this.owner = header.thread();
    this.thread = owner;
  }

  /** Whether only a thread in a dump has such a line, and no exception's trace. */
  static boolean isOwnLine(String text) {
    return text.startsWith(STATE) || text.startsWith("Locked ") || LockLines.namesALock(text);
  }

  /** Reads this line if it is a frame, and the frames after it that are known already. */
  boolean readFrames(Lines lines) throws UnusableInputException {
    FrameLine frame = pool.frame(lines.buffer(), lines.start(), lines.start() + 1, lines.end());
    if (frame == null) {
      return false;
    }
    thread.add(frame);
    pool.recent().add(frame);
    while ((frame = pool.recent().takeNext(lines)) != null) {
      thread.add(frame);
    }
    return true;
  }

  boolean addFrame(String text) throws UnusableInputException {
    return thread.addFrame(text);
  }

  /** Reads the lines after the header, which are those of a known body. */
  void readAs(KnownBody known, Lines lines) throws UnusableInputException {
    state(known.state);
    owner.adopt(known.stack);
    known.readLocks(lines.buffer(), lines.following(), owner);
    inSynchronizers = known.listsSynchronizers;
    dump.listsLockOwners |= inSynchronizers;
    lines.skip(known.text.length - 1, known.lines);
  }

  ThreadDraft owner() {
    return owner;
  }

  int depth() {
    return thread.depth();
  }

  boolean inSynchronizers() {
    return inSynchronizers;
  }

  /** Whether no more frames are to be expected. */
  boolean hasWholeStack() {
    Frame last = thread.lastFrame();
    if (last == null) {
      return inSynchronizers
          || (thread.daemon && thread.state == State.RUNNABLE)
          || thread.kind == Kind.VM;
    }
    return inSynchronizers
        || last.method().equals("main")
        || (last.method().equals("run")
            && (last.className().endsWith("Thread") || last.className().endsWith("Handler")));
  }

  /** Whether its lines gave a state, frames and locks, and nothing else. */
  boolean isPlain() {
    return thread == owner
        && !doubted
        && owner.state != State.UNKNOWN
        && owner.carries == null
        && owner.ownerId == null
        && owner.ownerName == null;
  }

  /** Whether this line, which does not start with {@code at}, belongs to the thread. */
  boolean read(String text) throws UnusableInputException {
    if (text.startsWith("- ")) {
      boolean debuggerFrame = text.indexOf('@') > 0 && text.contains(" @bci=");
      thread.byDebugger |= debuggerFrame;
      return debuggerFrame ? thread.addFrame(text) : readLock(text);
    }
    if (text.startsWith(STATE)) {
      if (hasStateLine || thread.depth() > 0) {
        // It is another thread's, whose header was lost.
        return false;
      }
      state(ThreadDraft.stateAt(text, STATE.length()));
    } else if (text.startsWith("Locked ownable synchronizers")
        || text.startsWith("Number of locked synchronizers")
        || text.startsWith("Locked synchronizers")) {
      inSynchronizers = true;
      dump.listsLockOwners = true;
    } else if (text.startsWith("Carrying virtual thread #")) {
      owner.carries = Numbers.after(text, "#");
    } else if (text.startsWith("Mounted virtual thread ") && thread == owner) {
      mount(text);
    } else if (LockLines.namesALock(text) || (inSynchronizers && text.startsWith("<0x"))) {
      // Markdown has taken the dash for a bullet.
      return readLock(text);
    } else {
      return DetailLines.read(text, dialect, thread);
    }
    return true;
  }

  void close() throws UnusableInputException {
    if (dialect == Dialect.REPORT) {
      dump.deadlocks.addStack(owner);
      return;
    }
    dump.add(owner, dialect == Dialect.HOTSPOT);
    if (thread != owner) {
      dump.add(thread, true);
    }
  }

  private void state(State state) {
    hasStateLine = true;
    thread.state = state;
    thread.kind = thread.kind == Kind.VM ? Kind.PLATFORM : thread.kind;
  }

  private boolean readLock(String text) throws UnusableInputException {
    boolean read =
        inSynchronizers ? LockLines.readSynchronizer(text, owner) : LockLines.read(text, thread);
    if (!read) {
      doubted = true;
      dump.doubts.add(Doubt.Kind.LOCK, text);
    }
    return true;
  }

  private void mount(String text) {
    int open = text.indexOf('"');
    int close = text.lastIndexOf('"');
    thread = new ThreadDraft(close > open ? text.substring(open + 1, close) : "", pool);
    hasStateLine = false;
    thread.kind = Kind.VIRTUAL;
    thread.id = Numbers.after(text.substring(close + 1), "#");
    owner.carries = thread.id;
  }
}
