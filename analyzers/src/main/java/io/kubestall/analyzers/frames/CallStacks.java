package io.kubestall.analyzers.frames;

import io.kubestall.analyzers.dump.Frame;
import java.util.IdentityHashMap;
import java.util.List;

/** Interprets each stack and frame once. Equal ones are one instance, so identity is the key. */
public final class CallStacks {
  private final IdentityHashMap<List<Frame>, CallStack> stacks = new IdentityHashMap<>();
  private final IdentityHashMap<Frame, KnownFrames.Meaning> meanings = new IdentityHashMap<>();

  public CallStack of(List<Frame> frames) {
    CallStack known = stacks.get(frames);
    if (known == null) {
      known = new CallStack(frames, this);
      stacks.put(frames, known);
    }
    return known;
  }

  KnownFrames.Meaning meaningOf(Frame frame) {
    return meanings.computeIfAbsent(frame, KnownFrames::meaningOf);
  }
}
