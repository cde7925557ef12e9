package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.JvmThread;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import io.kubestall.analyzers.threads.ThreadNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Groups a dump's platform threads by their names without the numbers. */
final class Families {
  private final Map<String, List<Sighting>> byName = new LinkedHashMap<>();

  // A family's members mostly stand together, so most threads join that of the one before.
  private List<Sighting> latest = new ArrayList<>();
  private String latestName = "";

  private Families() {}

  /** In order of first appearance. */
  static Map<String, List<Sighting>> of(Snapshot dump) {
    var families = new Families();
    dump.threads().forEach(families::add);
    return families.byName;
  }

  private void add(Sighting thread) {
    if (thread.thread().kind() != JvmThread.Kind.PLATFORM) {
      return;
    }
    String name = thread.name();
    if (!ThreadNames.areNumberedAlike(latestName, name)) {
      latest = byName.computeIfAbsent(ThreadNames.family(name), family -> new ArrayList<>());
      latestName = name;
    }
    latest.add(thread);
  }
}
