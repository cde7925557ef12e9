package io.kubestall.operator.inspection;

import io.kubestall.analyzers.unwrap.UnusableInputException;
import io.kubestall.operator.Threads;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.recording.UnusableRecordingException;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jboss.logging.Logger;

/**
 * Lets one analysis run at a time, and each for a minute at most. A recording comes from a pod, so
 * this is what bounds the memory and the time that it can take from other inspections.
 *
 * <p>Java cannot stop a thread that ignores its interrupt. Such a thread is left behind, and when
 * there are too many the operator restarts, which loses no inspection.
 */
final class Analyzing {
  private static final Logger LOG = Logger.getLogger(Analyzing.class);
  private static final int MOST_LEFT_BEHIND = 2;

  /** Work on a recording. */
  interface Work<T> {
    T run() throws IOException;
  }

  private final Semaphore turn = new Semaphore(1, true);
  private final AtomicInteger alive = new AtomicInteger();
  private final Duration limit;
  private final Runnable restart;

  Analyzing() {
    this(Duration.ofMinutes(1), () -> Quarkus.asyncExit(1));
  }

  Analyzing(Duration limit, Runnable restart) {
    this.limit = limit;
    this.restart = restart;
  }

  <T> T run(Work<T> work) throws Refusal, IOException, InterruptedException {
    turn.acquire();
    var result = new FutureTask<>(work::run);
    start(result);
    try {
      return result.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw Reason.UNUSABLE_RECORDING.refusal(
          "The analysis took longer than " + limit.toSeconds() + " s");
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
    }
  }

  /** The turn ends with the work or at the limit, whether or not anyone still waits for it. */
  private void start(Runnable work) {
    var ended = new CompletableFuture<Boolean>();
    var unused =
        ended
            .completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS)
            .thenRun(turn::release);
    if (alive.getAndIncrement() > MOST_LEFT_BEHIND) {
      LOG.error("Too many analyses have outrun their limit and do not stop; restarting");
      restart.run();
    }
    Threads.daemon(
            "analysis",
            () -> {
              work.run();
              alive.decrementAndGet();
              ended.complete(true);
            })
        .start();
  }
}
