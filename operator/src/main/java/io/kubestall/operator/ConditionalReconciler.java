package io.kubestall.operator;

/** A reconciler of a resource that not every install can watch. */
public interface ConditionalReconciler {
  boolean canRun();
}
