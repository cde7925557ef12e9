package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.cluster.Chain;
import io.kubestall.analyzers.cluster.ThisPod;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.recording.Layout;

/** The operator followed this pod's wait through other pods, and came back to it. */
final class DeadlockAcrossPods implements Rule {
  @Override
  public boolean concerns(Inquiry inquiry) {
    return !inquiry.evidence().surroundings().of(Layout.PATH).isEmpty();
  }

  @Override
  public void examine(Inquiry inquiry) {
    String pod = ThisPod.name(inquiry.evidence());
    Chain.recordedWith(inquiry.evidence())
        .filter(chain -> chain.cycle().stream().anyMatch(hop -> hop.pod().equals(pod)))
        .filter(chain -> inquiry.explainsRequests())
        .flatMap(Chain::deadlock)
        .ifPresent(inquiry::report);
  }
}
