package io.kubestall.sidecar.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PtraceDenialTest {
  @ParameterizedTest
  @CsvSource({
    "1000, 0, 0, 1, PtraceDeniedByYama",
    "1000, 0, 80000, 3, PtraceDeniedByYama",
    "1001, 0, 0, 1, PtraceDeniedByIds",
    "1000, 400, 0, 0, PtraceDeniedByIds",
    "1001, 0, 80000, 2, PtraceDenied",
    "1000, 0, 0, 0, PtraceDenied"
  })
  void namesTheCheckThatRefused(
      int group, String capabilities, String ownCapabilities, String scope, String reason) {
    assertThat(PtraceDenial.of(status(group, capabilities), status(1000, ownCapabilities), scope))
        .hasFieldOrPropertyWithValue("reason", reason);
  }

  private static Status status(int group, String capabilities) {
    return new Status(
        "TracerPid:\t0\nUid:\t7\t7\nGid:\t%d\nCapPrm:\t%s\nCapEff:\t%s\n"
            .formatted(group, capabilities, capabilities));
  }
}
