package io.kubestall.analyzers.rules;

/** Looks for one kind of cause. */
public interface Rule {
  /** Whether the evidence has what this rule needs. Most has not, and is spared the work. */
  default boolean concerns(Inquiry inquiry) {
    return true;
  }

  /** Reports what it finds to the inquiry, leaving alone the threads that are explained. */
  void examine(Inquiry inquiry);
}
