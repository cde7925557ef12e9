package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Requests pile up in one wait, and the dumps do not show who should end it. */
final class StuckRequests implements Rule {
  private static final int CROWD = 10;

  /** A long poll sleeps, or waits on a queue or a condition, so those are left out. */
  private static final Set<Action> WAITS =
      EnumSet.of(Action.TASK, Action.FUTURE, Action.LATCH, Action.PERMIT, Action.QUEUE_PUT);

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry.now().has(Role.REQUEST);
  }

  @Override
  public void examine(Inquiry inquiry) {
    // Where a cause is known, these requests most likely wait for it.
    boolean symptom = inquiry.hasCause();
    Stream<Sighting> waiting =
        inquiry
            .unexplained()
            .filter(thread -> thread.stack().has(Role.REQUEST) && WAITS.contains(thread.action()))
            .filter(thread -> inquiry.hasOneDump() || inquiry.isStuck(thread));
    Severity severity = symptom || inquiry.hasOneDump() ? Severity.INFO : Severity.WARNING;
    Inquiry.grouped(waiting, thread -> thread.stack().location()).values().stream()
        .filter(crowd -> crowd.size() >= CROWD)
        .forEach(crowd -> inquiry.report(draft(inquiry, crowd, severity)));
  }

  private static Draft draft(Inquiry inquiry, List<Sighting> crowd, Severity severity) {
    Sighting first = crowd.get(0);
    return new Draft(FindingKind.STUCK_WORK, severity, List.of(), crowd)
        .saying(crowd.size() + " requests are " + Words.doing(first) + Words.at(first))
        .because("Seen there in " + Words.span(inquiry.track(first).unmoved()))
        .remedy("Find what should end this wait and why it does not, and give the wait a timeout.");
  }
}
