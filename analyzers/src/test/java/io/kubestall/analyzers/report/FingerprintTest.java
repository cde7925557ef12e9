package io.kubestall.analyzers.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FingerprintTest {
  private static final String MOVE = "com.shop.Stock.move(Stock.java:53)";
  private static final String COUNT = "com.shop.Stock.count(Stock.java:9)";

  @Test
  void itNeverChangesSincePeopleStoreIt() {
    assertThat(of(FindingKind.DEADLOCK, null, MOVE)).isEqualTo("49583e6f3ca0f090");
  }

  @ParameterizedTest
  @CsvSource({
    "a.B.c(B.java:1), a.B.c(B.java:99)",
    "a.B.lambda$c$0(B.java:1), a.B.lambda$c$12(B.java:1)",
    "a.B$1.run(B.java:1), a.B$3.run(B.java:1)",
    "jdk.proxy2.$Proxy87.find(Unknown Source), jdk.proxy3.$Proxy91.find(Unknown Source)",
    "a.B$$EnhancerBySpringCGLIB$$9f3a.c(<generated>), a.B$$EnhancerBySpringCGLIB$$b21.c(<generated>)",
    "a.B$$Lambda$14/0x0000000800c03000.run(Unknown Source), a.B$$Lambda$9/0x00007f01.run(Unknown Source)"
  })
  void whatACompilerOrAProxyNumbersDoesNotCount(String before, String after) {
    assertThat(of(FindingKind.STUCK_IO, null, before))
        .isEqualTo(of(FindingKind.STUCK_IO, null, after));
  }

  @Test
  void norDoesTheOrderOfThreadsOrThePeersPod() {
    assertThat(of(FindingKind.DEADLOCK, null, MOVE, COUNT))
        .isEqualTo(of(FindingKind.DEADLOCK, null, COUNT, MOVE));
    assertThat(
            of(
                FindingKind.STUCK_IO,
                new Peer("10.0.0.1:80", "Silent", "db", "a", "db-1", null),
                MOVE))
        .isEqualTo(
            of(
                FindingKind.STUCK_IO,
                new Peer("10.0.0.2:80", "Unreachable", "db", "a", "db-2", null),
                MOVE));
  }

  @Test
  void anotherKindMethodOrPeerIsAnotherStall() {
    assertThat(
            List.of(
                of(FindingKind.STUCK_IO, null, MOVE),
                of(FindingKind.DEADLOCK, null, MOVE),
                of(FindingKind.STUCK_IO, null, COUNT),
                of(FindingKind.STUCK_IO, null, "com.shop.Stock.move2(Stock.java:53)"),
                of(FindingKind.STUCK_IO, new Peer("10.0.0.1:80"), MOVE),
                of(
                    FindingKind.STUCK_IO,
                    new Peer("10.0.0.1:80", null, "db", "a", null, null),
                    MOVE)))
        .doesNotHaveDuplicates();
  }

  @Test
  void withNoMethodsTheApplicationCountsButNotItsVersion() {
    Finding thrashing = finding(FindingKind.GC_THRASHING, null);

    assertThat(Fingerprint.of(thrashing, "/app/shop-1.2.0.jar"))
        .isEqualTo(Fingerprint.of(thrashing, "shop-1.3.0-SNAPSHOT.jar"))
        .isNotEqualTo(Fingerprint.of(thrashing, "bank-1.2.0.jar"));
  }

  private static String of(FindingKind kind, @Nullable Peer peer, String... places) {
    return Fingerprint.of(finding(kind, peer, places), "Shop");
  }

  private static Finding finding(FindingKind kind, @Nullable Peer peer, String... places) {
    return new Finding(
        kind,
        Severity.CRITICAL,
        "",
        List.of(),
        0,
        null,
        "",
        List.of(),
        peer,
        null,
        List.of(places));
  }
}
