package io.kubestall.operator.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kubestall.api.StallInspection;
import io.kubestall.operator.Yaml;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
  private static final String HEALTHY = "phase: Completed";

  private final List<StallInspection> stored = new ArrayList<>();
  private int requests;
  private int failingRequest;
  private final History history =
      new History(
          1,
          () -> {
            request();
            return List.copyOf(stored);
          },
          old -> {
            request();
            stored.remove(old);
          });

  @Test
  void keepsACauseBeforeTheNewest() {
    store("old", 1, "phase: Completed, cause: Deadlock");
    store("stalled", 2, "phase: Completed, cause: Deadlock");
    store("healthy", 3, HEALTHY);

    history.trim();

    assertThat(names()).containsExactly("stalled");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void triesAgainAfterAFailedRequest(int request) {
    store("old", 1, HEALTHY);
    store("new", 2, HEALTHY);
    failingRequest = request;

    assertThatThrownBy(history::trim).isInstanceOf(KubernetesClientException.class);
    history.trim();

    assertThat(names()).containsExactly("new");
  }

  @Test
  void comesBackForAnInspectionThatStillRuns() {
    store("old", 1, HEALTHY);
    store("new", 2, "phase: Collecting");
    history.trim();
    assertThat(names()).containsExactly("old", "new");

    stored.remove(1);
    store("new", 2, HEALTHY);
    history.trim();

    assertThat(names()).containsExactly("new");
  }

  @Test
  void asksNothingUntilItGrows() {
    history.trim();
    history.trim();
    assertThat(requests).isEqualTo(1);

    history.grew();
    history.trim();
    assertThat(requests).isEqualTo(2);
  }

  private void request() {
    if (++requests == failingRequest) {
      throw new KubernetesClientException("Connection was closed");
    }
  }

  private void store(String name, int day, String status) {
    stored.add(
        Yaml.as(
            StallInspection.class,
            "{metadata: {name: %s, creationTimestamp: '2026-03-0%dT10:00:00Z'}, status: {%s}}"
                .formatted(name, day, status)));
  }

  private List<String> names() {
    return stored.stream().map(inspection -> inspection.getMetadata().getName()).toList();
  }
}
