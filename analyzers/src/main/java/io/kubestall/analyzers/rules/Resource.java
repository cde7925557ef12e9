package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.threads.Sighting;
import java.util.List;
import java.util.Locale;

/**
 * A node of the wait-for graph that is no thread.
 *
 * @param name a pool's name, a peer's address or a process's name
 * @param holders the threads that it waits for in turn
 */
public record Resource(Kind kind, String name, List<Sighting> waiters, List<Sighting> holders) {
  /** What is waited for. */
  public enum Kind {
    THREAD_POOL,
    CONNECTION_POOL,
    PEER,
    CHILD_PROCESS;

    /** For people: {@code thread pool}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
