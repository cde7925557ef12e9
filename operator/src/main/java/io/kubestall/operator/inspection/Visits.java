package io.kubestall.operator.inspection;

import io.kubestall.api.Failure;
import io.kubestall.api.Phase;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.follow.Look;
import io.kubestall.operator.follow.Trail;
import io.kubestall.operator.status.Outcome;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The pods of one inspection: its targets, and those that their waits lead to. A recording holds
 * the whole path, so when waits are followed each is finished only once all pods have been judged.
 * No thread waits for that.
 */
final class Visits {
  /** Runs a step when its subject's turn comes. */
  interface Queue {
    void submit(String subject, Step step, Consumer<Failure> failed);
  }

  /** Takes a pod as far as its verdict, and then calls {@link #judged}. */
  interface Inspector {
    void inspect(Run run, String pod, Visits visits)
        throws Refusal, IOException, InterruptedException;
  }

  private final Run run;
  private final Trail trail;
  private final Queue queue;
  private final Inspector inspector;
  private final Set<String> unjudged = new HashSet<>();
  private final Map<String, Step> finishing = new LinkedHashMap<>();

  Visits(Run run, Trail trail, Queue queue, Inspector inspector) {
    this.run = run;
    this.trail = trail;
    this.queue = queue;
    this.inspector = inspector;
  }

  Trail trail() {
    return trail;
  }

  synchronized void begin(List<String> pods) {
    unjudged.addAll(pods);
    List<Outcome> queued =
        pods.stream()
            .<Outcome>map(
                pod ->
                    new Outcome.Working(
                        pod, Phase.PENDING, "waiting for other inspections to end", null))
            .toList();
    run.advance(before -> before.adding(queued).with(trail.outlook()));
    for (String pod : pods) {
      queue.submit("pod/" + pod, () -> inspector.inspect(run, pod, this), why -> refused(pod, why));
    }
  }

  /** Publishes what an analysis shows, and sets out for the pods that it leads to. */
  void saw(String pod, Look look) {
    begin(trail.saw(pod, look));
  }

  /** {@code finish} completes the pod's recording, and stores it. */
  void judged(String pod, Step finish) throws Refusal, IOException, InterruptedException {
    if (run.spec().follow() == null) {
      finish.run();
      return;
    }
    synchronized (this) {
      finishing.put(pod, finish);
      settle(pod);
    }
  }

  private synchronized void refused(String pod, Failure why) {
    trail.refused(pod, why);
    run.advance(before -> before.with(trail.outlook()).with(new Outcome.Refused(pod, why)));
    settle(pod);
  }

  private void settle(String pod) {
    unjudged.remove(pod);
    if (unjudged.isEmpty()) {
      // This needs nothing of the pod, so it does not wait for the pod's turn.
      finishing.forEach(
          (each, step) ->
              queue.submit(
                  "recording/" + run.id().uid() + "/" + each,
                  step,
                  why -> run.report(new Outcome.Refused(each, why))));
      finishing.clear();
    }
  }
}
