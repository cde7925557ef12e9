package io.kubestall.operator.inspection;

import static java.util.Objects.requireNonNull;

import io.kubestall.api.InspectionStatus;
import io.kubestall.api.StallInspection;
import io.kubestall.api.TargetStatus;
import io.kubestall.operator.Backoff;
import io.kubestall.operator.InspectionId;
import io.kubestall.operator.Inspections;
import io.kubestall.operator.Settings;
import io.kubestall.operator.Threads;
import io.kubestall.operator.alerts.Meters;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.status.Statuses;
import io.kubestall.operator.storage.Part;
import io.kubestall.operator.storage.Slot;
import io.kubestall.operator.storage.Store;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import org.jboss.logging.Logger;

/**
 * Brings the volume and the bucket in line with the inspections: uploads what is waiting, deletes
 * the recordings of inspections that are gone, and keeps the volume within its size.
 *
 * <p>The volume's folders are its list of things to do, so it needs no finalizer, which would hold
 * up a namespace's deletion when the store is down or the operator is gone; and it never lists the
 * bucket, which other clusters may share.
 */
@Singleton
final class Janitor {
  private static final Logger LOG = Logger.getLogger(Janitor.class);
  private static final Duration ROUND = Duration.ofSeconds(1);
  private static final Duration FULL_SWEEP = Duration.ofHours(1);
  private static final double VOLUME_SHARE = 0.75;

  private final Store store;
  private final Inspections inspections;
  private final Settings.Storage settings;
  private final Clock clock;
  private final Map<InspectionId, Backoff> due = new ConcurrentHashMap<>();
  private final ScheduledExecutorService thread = Threads.scheduler("janitor", 1);
  private Instant nextSweep = Instant.MIN;

  Janitor(Store store, Inspections inspections, Settings settings, Clock clock, Meters meters) {
    this.store = store;
    this.inspections = inspections;
    this.settings = settings.storage();
    this.clock = clock;
    meters.storageBacklog(() -> due.values().stream().filter(Backoff::failed).count());
  }

  /** Looks at its recordings soon. */
  void finished(InspectionId id) {
    due.put(id, Backoff.first(clock.instant()));
  }

  /** Deletes its recordings soon, also those that another replica or an earlier volume made. */
  void deleted(StallInspection inspection) throws IOException {
    InspectionId id = InspectionId.of(inspection);
    InspectionStatus status = inspection.getStatus();
    for (TargetStatus target : status == null ? List.<TargetStatus>of() : status.targets()) {
      if (target.recording() != null) {
        Files.createDirectories(store.slot(id, target.pod()).folder());
      }
    }
    finished(id);
  }

  void start(@Observes StartupEvent event) {
    var unused = Threads.repeat(thread, ROUND, this::round);
  }

  @PreDestroy
  void stop() {
    thread.shutdownNow();
  }

  private void round() {
    if (!clock.instant().isBefore(nextSweep)) {
      nextSweep = clock.instant().plus(FULL_SWEEP);
      store.inspections().forEach(id -> due.putIfAbsent(id, Backoff.first(clock.instant())));
    }
    boolean worked = false;
    for (var entry : Map.copyOf(due).entrySet()) {
      if (entry.getValue().due(clock.instant())) {
        worked = true;
        if (settled(entry.getKey())) {
          due.remove(entry.getKey(), entry.getValue());
        } else {
          due.replace(entry.getKey(), entry.getValue(), entry.getValue().next(clock.instant()));
        }
      }
    }
    if (worked && !store.hasBucket()) {
      makeRoom();
    }
  }

  private boolean settled(InspectionId id) {
    List<Slot> slots = store.slots(id);
    if (slots.stream().anyMatch(store::held)) {
      return false;
    }
    try {
      Optional<StallInspection> inspection = inspections.get(id);
      if (inspection.isPresent() && !inspection.get().finished()) {
        return false;
      }
      for (Slot slot : slots) {
        if (inspection.isEmpty()) {
          dispose(slot);
        } else {
          upload(slot, requireNonNull(inspection.get().getStatus()));
        }
      }
      return true;
    } catch (Refusal | IOException | RuntimeException e) {
      LOG.warnf("The recordings of %s have to wait: %s", id, e.getMessage());
      return false;
    }
  }

  private void dispose(Slot slot) throws Refusal, IOException {
    if (!settings.keepRecordings()) {
      store.removeObject(slot);
    } else if (Files.exists(slot.zip())) {
      if (!store.hasBucket()) {
        return;
      }
      uploaded(slot, store.describe(slot, false));
    }
    store.removeFolder(slot);
  }

  private void upload(Slot slot, InspectionStatus status) throws IOException {
    var listed = new EnumMap<Part, TargetStatus.Recording>(Part.class);
    status.targets().stream()
        .filter(target -> target.pod().equals(slot.pod()))
        .forEach(target -> listed.putAll(Part.in(target)));
    if (!store.hasBucket() || !Files.exists(slot.zip()) || listed.isEmpty()) {
      return;
    }
    if (listed.values().stream().anyMatch(file -> file.location().startsWith("file:"))) {
      // After a change of leader, the status may be about another replica's files.
      Map<Part, TargetStatus.Recording> here = store.describe(slot, false);
      if (listed.entrySet().stream()
          .allMatch(
              file ->
                  here.containsKey(file.getKey())
                      && here.get(file.getKey()).sha256().equals(file.getValue().sha256()))) {
        Map<Part, TargetStatus.Recording> moved = uploaded(slot, listed);
        inspections.amend(
            slot.inspection(),
            before -> Statuses.withFiles(before, slot.pod(), moved, clock.instant()));
      }
    }
    slot.empty();
  }

  private Map<Part, TargetStatus.Recording> uploaded(
      Slot slot, Map<Part, TargetStatus.Recording> files) throws IOException {
    Map<Part, TargetStatus.Recording> moved = store.upload(slot, files);
    for (TargetStatus.Recording file : moved.values()) {
      if (file.uploadFailure() != null) {
        throw new IOException(file.uploadFailure().message());
      }
    }
    return moved;
  }

  // With a bucket nothing is given up: what is on the volume then is waiting for its upload.
  private void makeRoom() {

    long budget = (long) (store.size() * VOLUME_SHARE);
    for (Slot slot :
        Eviction.choose(
            store.slots(), budget, one -> !store.held(one) && !due.containsKey(one.inspection()))) {
      inspections.amend(
          slot.inspection(),
          before -> Statuses.withFiles(before, slot.pod(), Map.of(), clock.instant()));
      try {
        store.removeFolder(slot);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
