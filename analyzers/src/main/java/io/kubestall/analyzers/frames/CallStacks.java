package io.kubestall.analyzers.frames;

import io.kubestall.analyzers.dump.Frame;
import java.util.IdentityHashMap;
import java.util.List;

/** Interprets each stack and frame once. Equal ones are one instance, so identity is the key. */
public final class CallStacks {
  private final Catalog catalog;
  private final IdentityHashMap<List<Frame>, CallStack> stacks = new IdentityHashMap<>();
  private final IdentityHashMap<Frame, Meaning> meanings = new IdentityHashMap<>();

  public CallStacks(Catalog catalog) {
    this.catalog = catalog;
  }

  public Catalog catalog() {
    return catalog;
  }

  public CallStack of(List<Frame> frames) {
    CallStack known = stacks.get(frames);
    if (known == null) {
      known = new CallStack(frames, this);
      stacks.put(frames, known);
    }
    return known;
  }

  Meaning meaningOf(Frame frame) {
    Meaning known = meanings.get(frame);
    if (known == null) {
      known = catalog.meaningOf(frame);
      meanings.put(frame, known);
    }
    return known;
  }
}
