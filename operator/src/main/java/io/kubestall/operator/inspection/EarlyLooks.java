package io.kubestall.operator.inspection;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.analyzers.libraries.UserLibraries;
import io.kubestall.analyzers.sockets.Calls;
import io.kubestall.api.InspectionSpec;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.follow.Look;
import io.kubestall.operator.storage.Slot;
import io.kubestall.recording.Salvage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Analyzes what has arrived of a stream: after the first dump, which often proves the cause; after
 * the second, if it did not; and after the last, if a profile keeps the verdict waiting.
 */
final class EarlyLooks implements DumpArrivals.Listener {
  private final InspectionSpec spec;
  private final Slot slot;
  private final UserLibraries libraries;
  private final Analyzing analyzing;
  private final Consumer<Look> seen;
  private boolean hasCause;

  EarlyLooks(
      InspectionSpec spec,
      Slot slot,
      UserLibraries libraries,
      Analyzing analyzing,
      Consumer<Look> seen) {
    this.spec = spec;
    this.slot = slot;
    this.libraries = libraries;
    this.analyzing = analyzing;
    this.seen = seen;
  }

  @Override
  public void arrived(int dumps) throws Refusal, IOException, InterruptedException {
    if (dumps >= spec.threadDumps().count()
        ? spec.goesOnAfterDumps()
        : dumps == 1 || (dumps == 2 && !hasCause)) {
      Look look = analyzing.run(this::look);
      hasCause = look.hasVerdict();
      seen.accept(look);
    }
  }

  private Look look() throws IOException {
    Path copy = slot.folder().resolve("early");
    try {
      // It counts like the last analysis, should this one bring the operator down.
      slot.noteAnalysis(true);
      Salvage.of(slot.stream(), copy);
      List<JvmEvidence> jvms = libraries.addedTo(Recordings.load(copy));
      boolean all = jvms.stream().allMatch(jvm -> jvm.dumps().size() >= spec.threadDumps().count());
      return new Look(
          Analysis.analyze(jvms),
          Calls.of(jvms),
          all ? Look.Stage.ALL_DUMPS : Look.Stage.SOME_DUMPS);
    } finally {
      slot.noteAnalysis(false);
      Files.deleteIfExists(copy);
    }
  }
}
