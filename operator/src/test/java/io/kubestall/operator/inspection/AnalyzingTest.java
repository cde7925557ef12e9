package io.kubestall.operator.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.operator.failure.Refusal;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AnalyzingTest {
  private final CompletableFuture<String> deaf = new CompletableFuture<>();
  private final AtomicInteger restarts = new AtomicInteger();

  @AfterEach
  void endThreads() {
    deaf.complete("");
  }

  @Test
  void anAnalysisThatIgnoresItsInterruptFailsNoOther() throws Exception {
    var analyzing = new Analyzing(Duration.ofSeconds(2), restarts::incrementAndGet);

    assertThatThrownBy(() -> analyzing.run(deaf::join))
        .isInstanceOf(Refusal.class)
        .hasMessage("The analysis took longer than 2 s");

    assertThat(analyzing.run(() -> "next")).isEqualTo("next");
    assertThat(restarts).hasValue(0);
  }

  @Test
  void theOperatorRestartsBeforeSuchThreadsPileUp() {
    var analyzing = new Analyzing(Duration.ofMillis(200), restarts::incrementAndGet);

    for (int i = 0; i < 20 && restarts.get() == 0; i++) {
      assertThatThrownBy(() -> analyzing.run(deaf::join)).isInstanceOf(Refusal.class);
    }

    assertThat(restarts).hasValue(1);
  }
}
