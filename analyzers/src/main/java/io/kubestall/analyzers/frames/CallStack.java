package io.kubestall.analyzers.frames;

import io.kubestall.analyzers.dump.Frame;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stack and what its frames mean. */
public final class CallStack {
  /** What makes a frame the application's. A stack goes by the first that finds any. */
  private enum Proof {
    ORIGIN,
    /** It is a generated proxy of the application's class, whose method has not begun. */
    PROXY,
    /** No library file claims it. */
    UNCLAIMED
  }

  private final List<Frame> frames;
  private final CallStacks known;
  private final Set<Role> roles = EnumSet.noneOf(Role.class);
  private final Set<Role> innerRoles = EnumSet.noneOf(Role.class);
  private final Action action;

  private final Proof proof;

  /** The position of the top application frame; the stack's size if there is none. */
  private final int application;

  private @Nullable Frame caller;
  private @Nullable Frame primitive;
  private @Nullable Set<Role> siteRoles;
  private @Nullable Set<Role> callRoles;

  CallStack(List<Frame> frames, CallStacks known) {
    this.frames = frames;
    this.known = known;
    Proof found = Proof.ORIGIN;
    int top = firstApplicationFrame(found);
    while (top == frames.size() && found != Proof.UNCLAIMED) {
      found = found == Proof.ORIGIN ? Proof.PROXY : Proof.UNCLAIMED;
      top = firstApplicationFrame(found);
    }
    proof = found;
    application = top;
    Action outermost = null;
    boolean leading = true;
    for (int depth = 0; depth < frames.size(); depth++) {
      Frame frame = frames.get(depth);
      Meaning meaning = known.meaningOf(frame);
      leading &= meaning.origin() == Origin.JDK || meaning.action() != null;
      if (leading && meaning.action() != null) {
        outermost = meaning.action();
        primitive = frame;
      }
      if (!meaning.roles().isEmpty()) {
        roles.addAll(meaning.roles());
        // What users say of their own methods holds for all that those call.
        if (depth <= application || meaning.origin() == Origin.APPLICATION) {
          innerRoles.addAll(meaning.roles());
        }
      }
      if (caller == null && meaning.origin() != Origin.JDK && !isGenerated(frame)) {
        caller = frame;
      }
    }
    Action seen = !leavesJava() ? Action.COMPUTE : outermost == null ? Action.NATIVE : outermost;
    action = isIn(Role.FULL_QUEUE) && !seen.isIo() && !seen.isLocking() ? Action.QUEUE_PUT : seen;
  }

  /** The class without its nested classes and lambdas. */
  public static String outerClass(String className) {
    int nested = className.indexOf('$');
    return nested > 0 ? className.substring(0, nested) : className;
  }

  public List<Frame> frames() {
    return frames;
  }

  /** The call that the thread is in, as its caller sees it: a queue's take, not the park within. */
  public Action action() {
    return action;
  }

  public boolean has(Role role) {
    return roles.contains(role);
  }

  /** Adds the roles of its frames to a set. */
  public void addRolesTo(Set<Role> all) {
    all.addAll(roles);
  }

  /** Whether a frame has the role with no application code running inside of it. */
  public boolean isIn(Role role) {
    return innerRoles.contains(role);
  }

  /**
   * Whether the name of the application's top method, or of the one that it calls, has the role.
   */
  public boolean isNamed(Role role) {
    return siteIsNamed(role) || callIsNamed(role);
  }

  public boolean siteIsNamed(Role role) {
    if (siteRoles == null) {
      siteRoles = site().map(known.catalog()::rolesOfCall).orElse(Set.of());
    }
    return siteRoles.contains(role);
  }

  public boolean callIsNamed(Role role) {
    if (callRoles == null) {
      callRoles = call().map(known.catalog()::rolesOfCall).orElse(Set.of());
    }
    return callRoles.contains(role);
  }

  /** Whether a frame may be the application's. */
  public boolean runsApplication() {
    return application < frames.size();
  }

  /** Whether a frame is the application's, and not perhaps of a library that no file describes. */
  public boolean surelyRunsApplication() {
    return proof != Proof.UNCLAIMED;
  }

  public boolean runsLibrary(String name) {
    for (Frame frame : frames) {
      if (name.equals(known.meaningOf(frame).library())) {
        return true;
      }
    }
    return false;
  }

  /** Whether it empties a queue of a library that the producer is in. */
  public boolean consumesFor(CallStack producer) {
    return has(Role.QUEUE_CONSUMER)
        && frames.stream()
            .map(known::meaningOf)
            .filter(meaning -> meaning.roles().contains(Role.QUEUE_CONSUMER))
            .map(Meaning::library)
            .anyMatch(library -> library == null || producer.runsLibrary(library));
  }

  /** The top application frame, else the top framework frame, else the JDK call that it is in. */
  public Optional<Frame> location() {
    Frame best = runsApplication() ? frames.get(application) : caller != null ? caller : primitive;
    return best != null ? Optional.of(best) : frames.stream().findFirst();
  }

  /** The top application frame that does more than lock, borrow or sleep for its caller. */
  public Optional<Frame> site() {
    for (int depth = application; depth < frames.size(); depth++) {
      Frame frame = frames.get(depth);
      if (isApplication(frame) && !known.catalog().rolesOfCall(frame).contains(Role.WRAPPER)) {
        return Optional.of(frame);
      }
    }
    return Optional.empty();
  }

  /** The frame that the application calls. */
  public Optional<Frame> call() {
    return runsApplication() && application > 0
        ? Optional.of(frames.get(application - 1))
        : Optional.empty();
  }

  /** Whether a library stands between the application and the JDK's call. */
  public boolean goesThroughLibrary() {
    return runsApplication() && caller != null && !isApplication(caller);
  }

  /** Whether a library called the application's code, as it calls a listener or an actor. */
  public boolean isCallback() {
    return frames.subList(application, frames.size()).stream()
        .anyMatch(frame -> known.meaningOf(frame).origin() == Origin.FRAMEWORK);
  }

  /** The top frame outside the JDK. */
  public Optional<Frame> caller() {
    return Optional.ofNullable(caller);
  }

  /** The application's frames, innermost first, without those that the JVM generated. */
  public List<Frame> applicationFrames() {
    var own = new ArrayList<Frame>();
    for (int depth = application; depth < frames.size(); depth++) {
      if (isApplication(frames.get(depth))) {
        own.add(frames.get(depth));
      }
    }
    return own;
  }

  public Meaning meaningOf(Frame frame) {
    return known.meaningOf(frame);
  }

  /** How many frames have the role. */
  public long count(Role role) {
    return frames.stream().filter(frame -> known.meaningOf(frame).roles().contains(role)).count();
  }

  private int firstApplicationFrame(Proof by) {
    int depth = 0;
    while (depth < frames.size() && !isApplication(frames.get(depth), by)) {
      depth++;
    }
    return depth;
  }

  private boolean isApplication(Frame frame) {
    return isApplication(frame, proof);
  }

  private boolean isApplication(Frame frame, Proof by) {
    Meaning meaning = known.meaningOf(frame);
    return switch (by) {
      case ORIGIN -> meaning.origin() == Origin.APPLICATION && !isGenerated(frame);
      case PROXY ->
          meaning.origin() == Origin.APPLICATION && !frame.className().contains("$$Lambda");
      case UNCLAIMED -> meaning.mayBeApplication() && !isGenerated(frame);
    };
  }

  private boolean leavesJava() {
    if (frames.isEmpty()) {
      return true;
    }
    Frame top = frames.get(0);
    Action first = known.meaningOf(top).action();
    return top.source().startsWith("Native")
        || first == Action.PARK
        || first == Action.OBJECT_WAIT
        || first == Action.SLEEP;
  }

  private static boolean isGenerated(Frame frame) {
    String type = frame.className();
    return (type.contains("$$") || type.contains("$Proxy")) && !frame.source().contains(":");
  }
}
