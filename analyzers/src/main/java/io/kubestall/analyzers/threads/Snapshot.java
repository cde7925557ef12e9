package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.CallStacks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One dump, interpreted. */
public final class Snapshot {
  private final ThreadDump dump;
  private final List<Sighting> threads;
  private @Nullable Map<String, List<Sighting>> busyByClass;

  Snapshot(ThreadDump dump, CallStacks stacks) {
    this.dump = dump;
    var all = new ArrayList<Sighting>(dump.threads().size());
    var carriers = new HashMap<Long, Sighting>();
    for (JvmThread thread : dump.threads()) {
      var sighting = new Sighting(thread, all.size(), stacks.of(thread.stack()));
      all.add(sighting);
      if (thread.carries() != null) {
        carriers.put(thread.carries(), sighting);
      }
    }
    for (Sighting sighting : all) {
      Sighting carrier = sighting.isVirtual() ? carriers.get(sighting.thread().id()) : null;
      if (carrier != null) {
        sighting.mountOn(carrier);
      }
    }
    threads = Collections.unmodifiableList(all);
  }

  public static Snapshot of(ThreadDump dump) {
    return new Snapshot(dump, new CallStacks());
  }

  public ThreadDump dump() {
    return dump;
  }

  /** In the order of the dump. */
  public List<Sighting> threads() {
    return threads;
  }

  /**
   * The threads at work in the class from which this one waits, itself included. Where a dump names
   * no holder, these are the suspects. A main thread that only keeps the JVM alive is not one.
   */
  public List<Sighting> neighboursOf(Sighting thread) {
    if (busyByClass == null) {
      busyByClass = indexByClass();
    }
    String site = thread.stack().location().map(Frame::className).orElse("");
    return busyByClass.getOrDefault(CallStack.outerClass(site), List.of());
  }

  private Map<String, List<Sighting>> indexByClass() {
    var index = new HashMap<String, List<Sighting>>();
    var classes = new HashMap<CallStack, Set<String>>();
    for (Sighting thread : threads) {
      if (!thread.isIdle() && !keepsJvmAlive(thread)) {
        for (String name : classes.computeIfAbsent(thread.stack(), Snapshot::classesOf)) {
          index.computeIfAbsent(name, key -> new ArrayList<>()).add(thread);
        }
      }
    }
    return index;
  }

  private static Set<String> classesOf(CallStack stack) {
    var names = new HashSet<String>();
    stack.applicationFrames().forEach(frame -> names.add(CallStack.outerClass(frame.className())));
    stack.location().ifPresent(frame -> names.add(CallStack.outerClass(frame.className())));
    return names;
  }

  private static boolean keepsJvmAlive(Sighting thread) {
    return thread.name().equals("main")
        && switch (thread.action()) {
          case SLEEP, JOIN, LATCH, PARK, OBJECT_WAIT, TERMINATION, FILE_READ -> true;
          default -> false;
        };
  }
}
