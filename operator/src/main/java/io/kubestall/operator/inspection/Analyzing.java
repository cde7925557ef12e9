package io.kubestall.operator.inspection;

import io.kubestall.analyzers.unwrap.UnusableInputException;
import io.kubestall.operator.Threads;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.recording.UnusableRecordingException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Lets one analysis run at a time, and each for a minute at most. A recording comes from a pod, so
 * this is what bounds the memory and the time that it can take from other inspections.
 */
final class Analyzing {
  private static final Duration LIMIT = Duration.ofMinutes(1);

  /** Work on a recording. */
  interface Work<T> {
    T run() throws IOException;
  }

  private final Semaphore turn = new Semaphore(1, true);
  private final ExecutorService thread = Threads.scheduler("analysis", 1);

  <T> T run(Work<T> work) throws Refusal, IOException, InterruptedException {
    turn.acquire();
    Future<T> result = thread.submit(work::run);
    try {
      return result.get(LIMIT.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw Reason.UNUSABLE_RECORDING.refusal(
          "The analysis took longer than " + LIMIT.toSeconds() + " s");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UnusableInputException
          || e.getCause() instanceof UnusableRecordingException) {
        throw Reason.UNUSABLE_RECORDING.refusal(
            "What the collector sent " + e.getCause().getMessage());
      } else if (e.getCause() instanceof IOException failed) {
        throw failed;
      }
      throw new IllegalStateException(e.getCause());
    } finally {
      result.cancel(true);
      turn.release();
    }
  }
}
