package io.kubestall.cli.inspect;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.rules.Diagnosis;

/** A view of what was recorded beside the thread dumps. */
abstract class SampleView extends ViewCommand {
  abstract Section view(JvmEvidence jvm);

  @Override
  final Section view(Diagnosis jvm) {
    return view(jvm.evidence());
  }
}
