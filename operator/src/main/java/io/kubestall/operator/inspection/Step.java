package io.kubestall.operator.inspection;

import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.operator.failure.ApiErrors;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import java.io.IOException;

/** A part of an inspection. It goes on from what is on the volume, so it can be run again. */
interface Step {
  int ATTEMPTS = 3;
  long PAUSE_MILLIS = 200;

  void run() throws Refusal, IOException, InterruptedException;

  /** The client does not retry a request whose pooled connection was closed under it. */
  default void runDespiteHiccups() throws Refusal, IOException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      Refusal refusal;
      try {
        run();
        return;
      } catch (Refusal e) {
        refusal = e;
      } catch (KubernetesClientException e) {
        refusal = ApiErrors.refusal("read from the API server", e);
      }
      if (refusal.reason() != Reason.API_UNAVAILABLE || attempt == ATTEMPTS) {
        throw refusal;
      }
      Thread.sleep(PAUSE_MILLIS);
    }
  }
}
