package io.kubestall.cli.inspect;

import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.recording.MissingEvidence;
import java.util.List;

/** A view of the threads that were judged. */
abstract class ThreadView extends ViewCommand {
  /** The diagnosis has at least one dump. */
  abstract Section viewThreads(Diagnosis jvm);

  @Override
  final Section view(Diagnosis jvm) {
    return jvm.report().dumps().isEmpty() ? Skipped.noDump(jvm.evidence()) : viewThreads(jvm);
  }

  /** Why threads may be missing from the dumps. That there is just one dump hides none. */
  @Override
  final List<MissingEvidence> caveats(Diagnosis jvm) {
    return jvm.report().dumps().isEmpty()
        ? List.of()
        : jvm.report().doubts().stream()
            .filter(gap -> !gap.reason().equals(MissingEvidence.TOO_FEW_DUMPS))
            .toList();
  }
}
