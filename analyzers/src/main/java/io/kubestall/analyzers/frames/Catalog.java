package io.kubestall.analyzers.frames;

import io.kubestall.analyzers.dump.Frame;
import java.util.Set;
import java.util.function.Predicate;

/** Tells what the names in one JVM's dumps mean. Rules know names through this alone. */
public interface Catalog {
  Meaning meaningOf(Frame frame);

  /** What a method's name says in any class. It counts only where the application calls out. */
  Set<Role> rolesOfCall(Frame frame);

  /** What a thread's name says, in a thread that has a frame of the libraries that pass. */
  Set<Role> rolesOfThread(String name, Predicate<String> runsLibrary);

  Set<Role> rolesOfObject(String className);

  default Origin originOf(Frame frame) {
    return meaningOf(frame).origin();
  }
}
