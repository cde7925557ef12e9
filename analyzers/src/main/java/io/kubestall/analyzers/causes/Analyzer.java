package io.kubestall.analyzers.causes;

/** Looks for one kind of cause. */
interface Analyzer {
  /** Reports what it finds to the inquiry, leaving alone the threads that are explained. */
  void examine(Inquiry inquiry);
}
