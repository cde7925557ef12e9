package io.kubestall.operator;

import io.kubestall.api.InspectionSpec;
import io.kubestall.api.Trigger;

/** How soon an inspection needs its turn, the soonest first. */
public enum Urgency {
  /** A policy saw something go wrong, and may be racing a restart. */
  TRIGGERED,
  /** Someone asked for it. */
  REQUESTED,
  /** A schedule made it. */
  ROUTINE;

  public static Urgency of(InspectionSpec spec) {
    Trigger trigger = spec.trigger();
    if (trigger == null) {
      return REQUESTED;
    }
    return trigger.type() == Trigger.Type.SCHEDULE ? ROUTINE : TRIGGERED;
  }
}
