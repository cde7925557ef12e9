package io.kubestall.analyzers.threads;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStacks;
import io.kubestall.analyzers.frames.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One dump, interpreted. */
public final class Snapshot {
  private final ThreadDump dump;
  private final List<Sighting> threads;
  private final Set<Role> roles = EnumSet.noneOf(Role.class);
  private final Set<Action> actions = EnumSet.noneOf(Action.class);
  private final List<Sighting> carriers = new ArrayList<>();
  private @Nullable Neighbours neighbours;
  private @Nullable Map<Place, List<Sighting>> byPlace;

  Snapshot(ThreadDump dump, CallStacks stacks) {
    this.dump = dump;
    var all = new ArrayList<Sighting>(dump.threads().size());
    for (JvmThread thread : dump.threads()) {
      sight(thread, stacks, all);
    }
    threads = Collections.unmodifiableList(all);
    if (!carriers.isEmpty()) {
      mountVirtualThreads();
    }
  }

  public ThreadDump dump() {
    return dump;
  }

  /** In the order of the dump. */
  public List<Sighting> threads() {
    return threads;
  }

  /** Whether a frame of any thread has the role. */
  public boolean has(Role role) {
    return roles.contains(role);
  }

  /** Whether any thread has one of these actions. */
  public boolean shows(Action... any) {
    return !Collections.disjoint(actions, Arrays.asList(any));
  }

  public boolean showsLocking() {
    for (Action action : actions) {
      if (action.isLocking()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a thread is inside a pool of connections or objects. */
  public boolean hasLeases() {
    return !Collections.disjoint(roles, Role.LEASES);
  }

  /** Whether a thread is known to run a virtual one. */
  public boolean hasCarriers() {
    return !carriers.isEmpty() || roles.contains(Role.CARRIER);
  }

  /** The threads that do the same at the same line, this one included. */
  public List<Sighting> threadsAt(Sighting thread) {
    if (byPlace == null) {
      byPlace = Place.group(threads.stream());
    }
    return byPlace.getOrDefault(Place.of(thread), List.of());
  }

  /** The threads at work in the class from which this one waits, itself included. */
  public List<Sighting> neighboursOf(Sighting waiter) {
    return neighbours().of(waiter);
  }

  public boolean hasRunningNeighbour(Sighting waiter) {
    return neighbours().anyRunsNear(waiter);
  }

  private void sight(JvmThread thread, CallStacks stacks, List<Sighting> all) {
    var sighting = new Sighting(thread, all.size(), stacks.of(thread.stack()), stacks.catalog());
    all.add(sighting);
    sighting.stack().addRolesTo(roles);
    actions.add(sighting.action());
    if (thread.carries() != null) {
      carriers.add(sighting);
    }
  }

  private void mountVirtualThreads() {
    var byLoad = new HashMap<Long, Sighting>();
    for (Sighting carrier : carriers) {
      byLoad.put(carrier.thread().carries(), carrier);
    }
    for (Sighting sighting : threads) {
      Sighting carrier = sighting.isVirtual() ? byLoad.get(sighting.thread().id()) : null;
      if (carrier != null) {
        sighting.mountOn(carrier);
      }
    }
  }

  private Neighbours neighbours() {
    if (neighbours == null) {
      neighbours = new Neighbours(threads);
    }
    return neighbours;
  }
}
