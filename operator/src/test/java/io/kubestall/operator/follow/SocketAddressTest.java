package io.kubestall.operator.follow;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SocketAddressTest {
  @Test
  void anAddressIsWrittenAsKubernetesWritesIt() {
    assertThat(SocketAddress.parse("10.96.4.152:80"))
        .contains(new SocketAddress("10.96.4.152", 80));
    assertThat(SocketAddress.parse("[fd00:0:0:0:0:0:0:7]:8080"))
        .contains(new SocketAddress("fd00::7", 8080));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":",
        "80",
        "127.0.0.1:80",
        "[::1]:80",
        "cafe:80",
        "10.0.0.1,metadata.name=x:80",
        "10.0.0.1:",
        "10.0.0.999:80",
        "[:80"
      })
  void noOtherTextReachesTheApiServer(String text) {
    assertThat(SocketAddress.parse(text)).isEmpty();
  }
}
