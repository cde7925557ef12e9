package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Awaited.How;
import io.kubestall.analyzers.dump.JvmThread.Kind;
import io.kubestall.analyzers.dump.JvmThread.State;
import io.kubestall.analyzers.dump.Lock;
import io.kubestall.analyzers.unwrap.Timestamps;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the javacore files of OpenJ9 and IBM's JVM, in which a tag starts each line. */
final class JavacoreReader {
  private static final int ENTRY_BYTES = 256;

  private final String source;
  private final StackPool pool;
  private final DumpList dumps;
  private @Nullable DumpDraft dump;
  private @Nullable ThreadDraft thread;

  // By the address of the VM's structure for a thread, which tells namesakes apart.
  private final Map<Long, ThreadDraft> threads = new HashMap<>();
  private final Map<Long, Monitor> entering = new HashMap<>();
  private final Map<ThreadDraft, Long> owners = new HashMap<>();
  private final Set<String> owned = new HashSet<>();
  private @Nullable Monitor monitor;

  private record Monitor(Lock lock, @Nullable Long owner) {}

  JavacoreReader(String source, StackPool pool, DumpList dumps) {
    this.source = source;
    this.pool = pool;
    this.dumps = dumps;
  }

  /** Whether the line was one of a javacore's. */
  boolean read(String line) throws UnusableInputException {
    if (dump != null && line.startsWith("NULL") && line.contains("END OF DUMP")) {
      dump.truncated = false;
      finish();
      return true;
    }
    int space = line.indexOf(' ');
    if (space < 0 || !Character.isDigit(line.charAt(0))) {
      return false;
    }
    String text = line.substring(space).strip();
    switch (line.substring(0, space)) {
      case "1TISIGINFO" -> finish();
      case "1TIDATETIME" -> dump().takenAt = Timestamps.lastIn(text);
      case "1CIJAVAVERSION" -> dump().vm = text;
      case "1CIPROCESSID" -> dump().traits.pid(Numbers.after(text, "ID: "));
      case "3LKMONOBJECT" -> readMonitor(text);
      case "2LKREGMON" -> monitor = null;
      case "3LKWAITER" -> readWaiter(text);
      case "3XMTHREADINFO" -> begin(text);
      case "0SECTION", "1XMTHDSUMMARY", "1XMTHDINFO" -> closeThread();
      default -> {
        return thread != null && readDetail(line.substring(0, space), text, thread);
      }
    }
    return true;
  }

  void finish() throws UnusableInputException {
    closeThread();
    for (Map.Entry<ThreadDraft, Long> wait : owners.entrySet()) {
      ThreadDraft waiter = wait.getKey();
      ThreadDraft owner = threads.get(wait.getValue());
      if (owner != null && waiter.awaited != null) {
        waiter.ownerId = owner.id;
        waiter.ownerName = owner.name;
        if (owned.add(waiter.awaited.id()) && !owner.holds(waiter.awaited)) {
          owner.hold(waiter.awaited, null);
        }
      }
    }
    if (dump != null) {
      dumps.add(dump);
    }
    dump = null;
    threads.clear();
    entering.clear();
    owners.clear();
    owned.clear();
  }

  private DumpDraft dump() {
    if (dump == null) {
      dump = new DumpDraft(source, pool);
      dump.announced = true;
      dump.truncated = true;
    }
    return dump;
  }

  private void readMonitor(String text) {
    int colon = text.indexOf(": ");
    Lock lock = colon < 0 ? null : LockSyntax.identity(text.substring(0, colon));
    monitor = lock == null ? null : new Monitor(lock, addressIn(text));
  }

  private void readWaiter(String text) throws UnusableInputException {
    Long waiter = addressIn(text);
    if (monitor != null && waiter != null) {
      pool.budget().spend(ENTRY_BYTES + monitor.lock().className().length());
      entering.put(waiter, monitor);
    }
  }

  private void begin(String text) throws UnusableInputException {
    closeThread();
    int close = text.lastIndexOf('"');
    Long address = addressIn(text);
    if (address != null && threads.containsKey(address)) {
      // The thread that wrote the file can be listed twice.
      return;
    }
    var next = new ThreadDraft(close > 0 ? text.substring(1, close) : text, pool);
    next.kind = close > 0 ? Kind.PLATFORM : Kind.VM;
    next.likelyState = state(text.substring(close + 1));
    if (address != null) {
      threads.put(address, next);
      Monitor wanted = entering.get(address);
      if (wanted != null) {
        await(next, How.MONITOR_ENTER, wanted.lock(), wanted.owner());
      }
    }
    thread = next;
  }

  private boolean readDetail(String tag, String text, ThreadDraft current)
      throws UnusableInputException {
    switch (tag) {
      case "3XMJAVALTHREAD" -> {
        current.id = Numbers.after(text, "getId:");
        current.daemon = text.contains("isDaemon:true");
      }
      case "3XMTHREADINFO1" -> current.nativeId = Numbers.after(text, "native thread ID:");
      case "3XMCPUTIME" -> current.cpu = Numbers.durationAt(text, text.indexOf(": ") + 2);
      case "3XMTHREADBLOCK" -> {
        int on = text.indexOf(" on: ");
        Lock lock = on < 0 ? null : LockSyntax.parse(text, on + 5);
        await(current, how(text), lock, addressIn(text));
      }
      case "4XESTACKTRACE" -> current.addFrame(FrameSyntax.fromJavacore(text));
      case "5XESTACKTRACE" -> {
        int lock = text.indexOf("lock: ");
        current.holdInLastFrame(lock < 0 ? null : LockSyntax.parse(text, lock + 6));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void await(ThreadDraft waiter, How how, @Nullable Lock lock, @Nullable Long owner)
      throws UnusableInputException {
    waiter.await(how, lock);
    if (owner != null) {
      owners.put(waiter, owner);
    }
  }

  private void closeThread() throws UnusableInputException {
    if (thread != null) {
      dump().add(thread, false);
      thread = null;
    }
  }

  /** The address that follows the last quoted name. */
  private static @Nullable Long addressIn(String text) {
    int name = text.lastIndexOf('"');
    int at = name < 0 ? -1 : text.indexOf("0x", name);
    return at < 0 ? null : Numbers.at(text, at);
  }

  private static How how(String block) {
    if (block.startsWith("Parked")) {
      return How.PARK;
    }
    return block.startsWith("Blocked") ? How.MONITOR_ENTER : How.OBJECT_WAIT;
  }

  private static State state(String tail) {
    if (tail.contains("state:R")) {
      return State.RUNNABLE;
    }
    if (tail.contains("state:B") || tail.contains("state:MW")) {
      return State.BLOCKED;
    }
    return tail.contains("state:Z") ? State.TERMINATED : State.UNKNOWN;
  }
}
