package io.kubestall.operator.heap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.fabric8.kubernetes.api.model.batch.v1.JobBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.Settings;
import io.kubestall.operator.failure.ApiErrors;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import io.kubestall.operator.pods.TargetContainer;
import io.kubestall.operator.storage.Part;
import io.kubestall.operator.storage.Slot;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jboss.logging.Logger;

/**
 * Runs the chart's Job on a heap dump, which the Job fetches from this replica with a one-time
 * token.
 */
@Singleton
public final class HeapJobs {
  private static final Logger LOG = Logger.getLogger(HeapJobs.class);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final KubernetesClient client;
  private final Settings settings;
  private final Tickets tickets;

  HeapJobs(KubernetesClient client, Settings settings, Tickets tickets) {
    this.client = client;
    this.settings = settings;
    this.tickets = tickets;
  }

  /** The analysis, as the JSON that the Job left in its termination message. */
  public String analyze(Slot slot, Deadline deadline) throws Refusal, InterruptedException {
    // The same name each time, so an operator that restarts replaces its Job and leaves no second.
    String name =
        "kubestall-heap-"
            + UUID.nameUUIDFromBytes((slot.inspection().uid() + slot.pod()).getBytes(UTF_8));
    var jobs = client.batch().v1().jobs().inNamespace(settings.install().namespace());
    try (Tickets.Ticket ticket = tickets.issue(slot.file(Part.HEAP_DUMP))) {
      remove(name);
      return result(await(jobs.resource(job(name, ticket.url(), deadline)).create(), deadline));
    } catch (KubernetesClientException e) {
      throw Reason.HEAP_ANALYSIS_FAILED.refusal(
          ApiErrors.refusal("run the Job " + name, e).failure().message());
    } finally {
      remove(name);
    }
  }

  private Job job(String name, String url, Deadline deadline) {
    return new JobBuilder(JSON.convertValue(settings.heapJob(), Job.class))
        .editOrNewMetadata()
        .withName(name)
        .endMetadata()
        .editSpec()
        .withActiveDeadlineSeconds(deadline.remaining().toSeconds() + 1)
        .editTemplate()
        .editSpec()
        .editFirstContainer()
        .addNewEnv()
        .withName("DUMP_URL")
        .withValue(url)
        .endEnv()
        .endContainer()
        .endSpec()
        .endTemplate()
        .endSpec()
        .build();
  }

  private ContainerStateTerminated await(Job job, Deadline deadline)
      throws Refusal, InterruptedException {
    CompletableFuture<List<Pod>> ended =
        client
            .pods()
            .inNamespace(settings.install().namespace())
            .withLabelSelector(job.getSpec().getSelector())
            .informOnCondition(pods -> end(pods).isPresent());
    try {
      return end(ended.get(deadline.remaining().toMillis(), TimeUnit.MILLISECONDS)).orElseThrow();
    } catch (TimeoutException | ExecutionException e) {
      throw Reason.HEAP_ANALYSIS_FAILED.refusal(
          "The Job " + job.getMetadata().getName() + " did not end in time");
    } finally {
      ended.cancel(true);
    }
  }

  private static Optional<ContainerStateTerminated> end(List<Pod> pods) {
    return pods.stream()
        .flatMap(pod -> TargetContainer.all(pod).get(0).termination().stream())
        .findFirst();
  }

  private static String result(ContainerStateTerminated end) throws Refusal {
    String message = requireNonNullElse(end.getMessage(), "");
    if (end.getExitCode() == 0) {
      return message;
    }
    String why;
    try {
      why = JSON.readTree(message).path("error").asText(end.getReason());
    } catch (JsonProcessingException e) {
      why = end.getReason();
    }
    throw Reason.HEAP_ANALYSIS_FAILED.refusal("The heap dump was not analyzed: " + why);
  }

  /**
   * Also when the inspection is being called off. A Job that stays ends by its own deadline and
   * TTL.
   */
  private void remove(String name) {
    boolean interrupted = Thread.interrupted();
    try {
      client
          .batch()
          .v1()
          .jobs()
          .inNamespace(settings.install().namespace())
          .withName(name)
          .delete();
    } catch (KubernetesClientException e) {
      LOG.warnf("Could not delete the Job %s: %s", name, e.getMessage());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
