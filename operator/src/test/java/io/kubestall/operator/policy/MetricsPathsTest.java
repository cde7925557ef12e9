package io.kubestall.operator.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricsPathsTest {
  @ParameterizedTest
  @CsvSource({
    "/metrics,true",
    "/metrics/,true",
    "/orders/actuator/prometheus,true",
    "/shop/counters,true",
    "/,false",
    "/actuator/heapdump,false",
    "/actuator/heapdump/metrics,false",
    "/metrics/../actuator/heapdump,false",
    "/a/../actuator/prometheus,false"
  })
  void onlyTheUsualPathsAndTheAdministratorsAreAllowed(String path, boolean allowed) {
    assertThat(new MetricsPaths(List.of("*/counters")).allows(path)).isEqualTo(allowed);
  }
}
