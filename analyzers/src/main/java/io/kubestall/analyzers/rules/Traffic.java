package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.threads.Sighting;
import io.kubestall.analyzers.threads.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where threads come and go. At such a place, one that several dumps catch has probably left and
 * come back as well.
 */
final class Traffic {
  /** At most so many may stay for each one that leaves. */
  private static final int STAYS_PER_DEPARTURE = 4;

  /** The line is left out, since a thread that computes is on another one in each dump. */
  private record Place(String className, String method, Action action) {
    static Place of(Sighting thread) {
      Optional<Frame> frame = thread.stack().location();
      return new Place(
          frame.map(Frame::className).orElse(""),
          frame.map(Frame::method).orElse(""),
          thread.isRunning() ? Action.COMPUTE : thread.action());
    }
  }

  private final Map<Place, Integer> visits = new HashMap<>();
  private final Map<Place, Integer> stays = new HashMap<>();

  /** Takes consecutive dumps, oldest first. */
  Traffic(List<Snapshot> dumps) {
    for (int i = 1; i < dumps.size(); i++) {
      dumps.get(i - 1).threads().forEach(thread -> visits.merge(Place.of(thread), 1, Integer::sum));
      for (Sighting thread : dumps.get(i).threads()) {
        Place place = Place.of(thread);
        if (thread.previous().map(Place::of).filter(place::equals).isPresent()) {
          stays.merge(place, 1, Integer::sum);
        }
      }
    }
  }

  boolean flowsAt(Sighting thread) {
    Place place = Place.of(thread);
    int stayed = stays.getOrDefault(place, 0);
    int left = visits.getOrDefault(place, 0) - stayed;
    return left > 0 && left * STAYS_PER_DEPARTURE >= stayed;
  }
}
