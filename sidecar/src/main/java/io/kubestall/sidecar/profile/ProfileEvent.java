package io.kubestall.sidecar.profile;

import java.util.Locale;

/** What a profile samples. */
public enum ProfileEvent {
  CPU,
  ALLOC,
  LOCK,
  WALL,
  ITIMER;

  /** In any case. */
  public static ProfileEvent named(String name) {
    for (ProfileEvent event : values()) {
      if (event.name().equalsIgnoreCase(name)) {
        return event;
      }
    }
    throw new IllegalArgumentException(
        "'" + name + "' is no profile event; there are cpu, alloc, lock, wall and itimer");
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a clock triggers its samples, so that an interval applies. */
  public boolean timed() {
    return this != ALLOC && this != LOCK;
  }
}
