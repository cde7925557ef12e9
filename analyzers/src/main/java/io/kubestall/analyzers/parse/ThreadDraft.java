package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited;
import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.HeldLock;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.parse.StackPool.FrameLine;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has been read of a thread. Settling it makes up for what its format leaves out. */
final class ThreadDraft {
  static final int THREAD_BYTES = 280;
  static final int DRAFT_BYTES = 200;

  private static final int MAX_DEPTH = 1 << 20;
  private static final int LOCK_BYTES = 112;
  private static final State[] STATES = State.values();
  private static final int[] NO_FRAMES = {};

  private final StackPool pool;

  /** The ids of its frames. */
  private int[] frames = NO_FRAMES;

  private int depth;

  /** Its frames as the pool has them, unless it has more by now. */
  private StackPool.@Nullable Stack pooled;

  String name;
  @Nullable Long id;
  @Nullable Long nativeId;

  /** Of the JVM's own structure for it. */
  @Nullable Long address;

  /** Whether its writer names locks by their identity hashes. */
  boolean hasHashes;

  /** Whether jhsdb has written it, which lists the monitors of a frame outermost first. */
  boolean byDebugger;

  Kind kind = Kind.PLATFORM;
  boolean daemon;
  State state = State.UNKNOWN;

  /** What the first line suggests, for formats that state nothing better. */
  State likelyState = State.UNKNOWN;

  /** Whether the first line says "in Object.wait()". */
  boolean inVmWait;

  @Nullable Duration cpu;
  @Nullable Duration elapsed;
  List<Frame> stack = List.of();
  @Nullable Lock awaited;
  How how = How.OBJECT_WAIT;
  @Nullable Long ownerId;
  @Nullable String ownerName;
  final List<HeldLock> held = new ArrayList<>();
  @Nullable Long carries;

  /** How often it has been said to await or hold a lock. */
  int locksRead;

  ThreadDraft(String name, StackPool pool) {
    this.name = name;
    this.pool = pool;
  }

  /** The state that the text starts with. */
  static State stateAt(String text, int position) {
    for (State state : STATES) {
      if (text.startsWith(state.name(), position)) {
        return state;
      }
    }
    return State.UNKNOWN;
  }

  int depth() {
    return depth;
  }

  @Nullable Frame lastFrame() {
    return depth == 0 ? null : pool.frame(frames[depth - 1]);
  }

  /** Whether it is the thread that the launcher has started. */
  boolean isFirst() {
    return id != null && id <= 3;
  }

  /** Whether {@code jstack -F} has listed it as held up, in no call that waits. */
  boolean isForcedAndEntering() {
    return byDebugger && state == State.UNKNOWN && name.equals("Thread " + nativeId);
  }

  boolean holds(Lock lock) {
    for (HeldLock entry : held) {
      if (entry.lock().id().equals(lock.id())) {
        return true;
      }
    }
    return false;
  }

  /** The monitor that its top frame has entered last, if that has entered any. */
  @Nullable Lock lastEnteredOnTop() {
    Lock last = null;
    for (HeldLock entry : held) {
      if (Integer.valueOf(0).equals(entry.depth()) && (last == null || byDebugger)) {
        last = entry.lock();
      }
    }
    return last;
  }

  void add(FrameLine line) throws UnusableInputException {
    makeRoom();
    frames[depth++] = line.id;
  }

  /** Takes all of its frames at once. */
  void adopt(StackPool.Stack known) {
    // The array is full, so it is copied before a frame is added.
    frames = known.ids;
    depth = frames.length;
    pooled = known;
  }

  StackPool.Stack pooledStack() throws UnusableInputException {
    if (pooled == null || pooled.ids.length != depth) {
      pooled = pool.stack(frames, depth);
    }
    return pooled;
  }

  /** Adds the frame in this text, if it is one. */
  boolean addFrame(String text) throws UnusableInputException {
    FrameLine line = pool.frame(text);
    if (line != null) {
      add(line);
    }
    return line != null;
  }

  void await(How how, @Nullable Lock lock) throws UnusableInputException {
    if (lock != null) {
      this.how = how;
      awaited = kept(lock);
    }
  }

  void hold(@Nullable Lock lock, @Nullable Integer frame) throws UnusableInputException {
    if (lock != null) {
      held.add(new HeldLock(kept(lock), frame));
    }
  }

  /** Holds a monitor that the frame read last has entered. */
  void holdInLastFrame(@Nullable Lock lock) throws UnusableInputException {
    hold(lock, depth == 0 ? null : depth - 1);
  }

  /** Call once, when all of it has been read. */
  void settle() throws UnusableInputException {
    pool.budget()
        .spend(
            THREAD_BYTES
                + DRAFT_BYTES
                + 2L * (name.length() + (ownerName == null ? 0 : ownerName.length())));
    StackPool.Stack whole = pooledStack();
    stack = whole.frames;
    Blocking blocking = whole.blocking;
    frames = NO_FRAMES;
    if (state == State.UNKNOWN) {
      boolean entering = awaited != null && how == How.MONITOR_ENTER;
      state = blocking.state(entering ? State.BLOCKED : likelyState, stack);
    }
    if (whole.isOfVirtualThread) {
      kind = Kind.VIRTUAL;
    }
    daemon |= kind == Kind.VIRTUAL;
    if (awaited == null && blocking == Blocking.WAIT && !held.isEmpty()) {
      // A compiled frame hides the object; it is all but always the monitor entered last.
      HeldLock innermost = held.get(0);
      awaited = innermost.depth() == null ? null : innermost.lock();
    }
    if (awaited == null && isInUnnamedClassInit(blocking)) {
      await(How.CLASS_INIT, new Lock("", ""));
    }
    if (awaited != null && how != How.CLASS_INIT) {
      settleWait(awaited, blocking);
    }
  }

  /** Forgets that it holds a monitor: dumps list one as held while it is waited on. */
  void release(Lock lock) {
    for (int i = held.size() - 1; i >= 0; i--) {
      if (held.get(i).lock().id().equals(lock.id())) {
        held.remove(i);
      }
    }
  }

  JvmThread toThread() {
    Awaited wait = awaited == null ? null : new Awaited(how, awaited, ownerId, ownerName);
    return new JvmThread(
        name,
        id,
        nativeId,
        kind,
        daemon,
        state,
        cpu,
        elapsed,
        stack,
        wait,
        held.isEmpty() ? List.of() : List.copyOf(held),
        carries);
  }

  private void settleWait(Lock lock, Blocking blocking) {
    if (ownerId != null && lock.className().equals("java.lang.VirtualThread") && isCarrier()) {
      // ThreadInfo shows a carrier as waiting for the thread that it runs.
      carries = ownerId;
      awaited = null;
    } else if (blocking == Blocking.PARK && state != State.BLOCKED) {
      how = How.PARK;
    } else if (how != How.PARK) {
      how = state == State.BLOCKED ? How.MONITOR_ENTER : how;
      release(lock);
    }
  }

  /** Before JDK 13 the only sign is a wait inside the VM, with no call to Object.wait. */
  private boolean isInUnnamedClassInit(Blocking blocking) {
    return inVmWait
        && blocking == Blocking.NONE
        && !stack.isEmpty()
        && (state == State.RUNNABLE || state == State.UNKNOWN);
  }

  private boolean isCarrier() {
    return !stack.isEmpty() && stack.get(0).className().equals("jdk.internal.vm.Continuation");
  }

  private Lock kept(Lock lock) throws UnusableInputException {
    locksRead++;
    pool.budget().spend(LOCK_BYTES + lock.id().length());
    return new Lock(lock.id(), pool.name(lock.className()));
  }

  private void makeRoom() throws UnusableInputException {
    if (depth == MAX_DEPTH) {
      throw new UnusableInputException(
          "a stack is deeper than the limit of " + MAX_DEPTH + " frames. Cut that thread out");
    }
    if (depth == frames.length) {
      frames = Arrays.copyOf(frames, Math.max(64, 2 * depth));
    }
  }
}
