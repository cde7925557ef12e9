package io.kubestall.cli.inspect;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.threads.Timeline;

/** A view that rests on thread dumps alone. */
abstract class ThreadView extends ViewCommand {
  /** The timeline has at least one dump. */
  abstract Section view(Timeline timeline);

  @Override
  final Section view(JvmEvidence jvm) {
    return jvm.dumps().isEmpty() ? Skipped.noDump(jvm) : view(Timeline.of(jvm.dumps()));
  }
}
