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
  private final List<Frame> frames;
  private final CallStacks known;
  private final Set<Role> roles = EnumSet.noneOf(Role.class);
  private final Set<Role> innerRoles = EnumSet.noneOf(Role.class);
  private final Action action;
  private @Nullable Frame application;
  private @Nullable Frame caller;
  private @Nullable Frame call;

  CallStack(List<Frame> frames, CallStacks known) {
    this.frames = frames;
    this.known = known;
    Action outermost = null;
    boolean leading = true;
    for (Frame frame : frames) {
      KnownFrames.Meaning meaning = known.meaningOf(frame);
      leading &= meaning.origin() == Origin.JDK || meaning.action() != null;
      if (leading && meaning.action() != null) {
        outermost = meaning.action();
        call = frame;
      }
      if (!meaning.roles().isEmpty()) {
        roles.addAll(meaning.roles());
        if (application == null) {
          innerRoles.addAll(meaning.roles());
        }
      }
      if (caller == null && meaning.origin() != Origin.JDK && !isGenerated(frame)) {
        caller = frame;
      }
      if (application == null && meaning.origin() == Origin.APPLICATION && !isGenerated(frame)) {
        application = frame;
      }
    }
    action = !leavesJava() ? Action.COMPUTE : outermost == null ? Action.NATIVE : outermost;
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

  public boolean runsApplication() {
    return application != null;
  }

  /** The top application frame, else the top framework frame, else the JDK call that it is in. */
  public Optional<Frame> location() {
    Frame best = application != null ? application : caller != null ? caller : call;
    return best != null ? Optional.of(best) : frames.stream().findFirst();
  }

  /** The top frame outside the JDK. */
  public Optional<Frame> caller() {
    return Optional.ofNullable(caller);
  }

  /** The application's frames, innermost first, without those that the JVM generated. */
  public List<Frame> applicationFrames() {
    var own = new ArrayList<Frame>();
    for (Frame frame : frames) {
      if (known.meaningOf(frame).origin() == Origin.APPLICATION && !isGenerated(frame)) {
        own.add(frame);
      }
    }
    return own;
  }

  /** How many frames have the role. */
  public long count(Role role) {
    return frames.stream().filter(frame -> known.meaningOf(frame).roles().contains(role)).count();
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
    return frame.className().contains("$$") && !frame.source().contains(":");
  }
}
