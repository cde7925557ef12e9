package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.threads.Snapshot;

/** Looks for one kind of cause. */
interface Analyzer {
  /**
   * Whether the last dump has anything that this cause needs. Most have not, and are spared a pass
   * over their threads and the loading of the rule.
   */
  default boolean concerns(Snapshot now) {
    return true;
  }

  /** Reports what it finds to the inquiry, leaving alone the threads that are explained. */
  void examine(Inquiry inquiry);
}
