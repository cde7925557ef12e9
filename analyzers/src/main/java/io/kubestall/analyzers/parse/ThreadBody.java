package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.parse.StackPool.FrameLine;
import io.kubestall.analyzers.parse.ThreadHeader.Dialect;
import java.util.List;

/** Reads the lines under a thread's header: its state, frames and locks. */
final class ThreadBody {
  static final String STATE = "java.lang.Thread.State: ";

  private static final String CLASS_INIT = "waiting on the Class initialization monitor for ";
  private static final int TAPE_TRIES = 6;
  private static final String RELEASE = " to release lock on ";
  private static final List<Wait> WAITS =
      List.of(
          new Wait("parking to wait for", How.PARK),
          new Wait("waiting to lock", How.MONITOR_ENTER),
          new Wait("waiting on", How.OBJECT_WAIT),
          new Wait("waiting to re-lock in wait()", How.MONITOR_ENTER),
          new Wait("blocked on", How.MONITOR_ENTER));

  private record Wait(String words, How how) {}

  private final StackPool pool;
  private final DumpDraft dump;
  private final Dialect dialect;
  private final ThreadDraft owner;

  /** The owner, or the virtual thread that is listed under it. */
  private ThreadDraft thread;

  private boolean inSynchronizers;
  private int tapeMisses;

  ThreadBody(ThreadHeader header, DumpDraft dump, StackPool pool) {
    this.pool = pool;
    this.dump = dump;
    this.dialect = header.dialect();
    this.owner = header.thread();
    this.thread = owner;
  }

  /** Reads this line if it is a frame, and the frames after it that are known already. */
  boolean readFrames(Lines lines, int from, int text) throws UnusableInputException {
    FrameLine frame = pool.frame(lines.buffer(), from, text, lines.end());
    if (frame == null) {
      return false;
    }
    thread.add(frame);
    // Behind a log's prefix no line repeats.
    if (from == lines.start()) {
      pool.recent().add(frame);
      readKnownFrames(lines);
    }
    return true;
  }

  private void readKnownFrames(Lines lines) throws UnusableInputException {
    while (true) {
      // A look at the tape is slow where it finds nothing, so a new kind of stack takes few.
      if (tapeMisses < TAPE_TRIES || tapeMisses % TAPE_TRIES == 0) {
        tapeMisses = pool.tape().replay(lines, thread) ? 0 : tapeMisses + 1;
      } else {
        tapeMisses++;
      }
      FrameLine next = pool.recent().takeNext(lines);
      if (next == null) {
        return;
      }
      thread.add(next);
    }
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

  boolean inSynchronizers() {
    return inSynchronizers;
  }

  /** Whether its lines gave a state, frames and locks, and nothing else. */
  boolean isPlain() {
    return thread == owner
        && owner.state != State.UNKNOWN
        && owner.carries == null
        && owner.ownerId == null
        && owner.ownerName == null;
  }

  /** Whether this line, which does not start with {@code at}, belongs to the thread. */
  boolean read(String text) throws UnusableInputException {
    if (text.startsWith("- ")) {
      boolean debuggerFrame = text.indexOf('@') > 0 && text.contains(" @bci=");
      return debuggerFrame ? thread.addFrame(text) : readLock(text);
    }
    if (text.startsWith(STATE)) {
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
    } else {
      return readRare(text);
    }
    return true;
  }

  void close() throws UnusableInputException {
    dump.add(owner);
    if (thread != owner) {
      dump.add(thread);
    }
  }

  private void state(State state) {
    thread.state = state;
    thread.kind = thread.kind == Kind.VM ? Kind.PLATFORM : thread.kind;
  }

  private boolean readRare(String text) throws UnusableInputException {
    if (dialect == Dialect.MANAGEMENT && thread.depth() == 0 && text.startsWith("on ")) {
      thread.await(How.OBJECT_WAIT, LockSyntax.parse(text, 3));
      LockSyntax.readOwner(text, thread);
      return true;
    }
    if (text.startsWith("waiting for ") && text.contains(RELEASE)) {
      int lock = text.lastIndexOf(RELEASE) + RELEASE.length();
      thread.await(How.MONITOR_ENTER, LockSyntax.parse(text, lock));
      return true;
    }
    if (text.startsWith("Stack trace:") || text.startsWith("Total blocked:")) {
      return dialect == Dialect.JCONSOLE;
    }
    boolean bare = (dialect == Dialect.PLAIN || dialect == Dialect.JCONSOLE) && text.endsWith(")");
    boolean mixedMode = text.endsWith(" frame)") && text.contains(" bci:");
    return (bare || mixedMode) && thread.addFrame(text);
  }

  private boolean readLock(String text) throws UnusableInputException {
    int at = text.startsWith("-  ") ? 3 : 2;
    boolean locked = text.startsWith("locked ", at) || text.startsWith("Locked ", at);
    if (inSynchronizers) {
      owner.hold(LockSyntax.parse(text, locked ? at + 7 : at), null);
    } else if (locked) {
      thread.holdInLastFrame(LockSyntax.parse(text, at + 7));
    } else if (text.startsWith(CLASS_INIT, at)) {
      String className = LockSyntax.className(text.substring(at + CLASS_INIT.length()));
      thread.await(How.CLASS_INIT, new Lock(className, className));
    } else {
      for (Wait wait : WAITS) {
        if (text.startsWith(wait.words(), at)) {
          thread.await(wait.how(), LockSyntax.parse(text, at + wait.words().length()));
          LockSyntax.readOwner(text, thread);
          break;
        }
      }
    }
    return true;
  }

  private void mount(String text) {
    int open = text.indexOf('"');
    int close = text.lastIndexOf('"');
    thread = new ThreadDraft(close > open ? text.substring(open + 1, close) : "", pool);
    thread.kind = Kind.VIRTUAL;
    thread.id = Numbers.after(text.substring(close + 1), "#");
    owner.carries = thread.id;
  }
}
