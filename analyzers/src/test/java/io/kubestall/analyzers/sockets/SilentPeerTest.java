package io.kubestall.analyzers.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.recording.Layout;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SilentPeerTest {
  private static final String CALL =
      "connection local=10.0.0.1:4000 peer=10.0.0.2:80 inode=1 sent=90 sentAgo=20000 receivedAgo=20000 ";

  @ParameterizedTest
  @CsvSource({
    "state=established, Silent",
    "state=established unsent=500, NotReading",
    "state=established unsent=90 retransmits=5, Unreachable",
    "state=syn-sent retransmits=3, Unreachable"
  })
  void theKernelsCountsTellHowAPeerLooks(String fields, String state) {
    assertThat(peer(CALL + fields, "").state()).isEqualTo(state);
  }

  @Test
  void aPeerThatKeepsOldConnectionsAndTakesNoNewOneIsNotAccepting() {
    String old = CALL.replace(":4000", ":4001") + "state=established";

    assertThat(peer(CALL + "state=syn-sent\n" + old, "").state()).isEqualTo("NotAccepting");
  }

  @Test
  void aCallToAProxyIsTracedToWhereItWentOnAtThatTime() {
    String call = CALL.replace("10.0.0.2", "127.0.0.1") + "state=established\n";
    String relay =
        "relay state=established local=10.0.0.1:%d peer=%s sent=90 sentAgo=%d receivedAgo=%<d\n";
    String unrelated = relay.formatted(5000, "10.0.0.8:443", 90_000);

    assertThat(peer(call + unrelated + relay.formatted(5001, "10.0.0.9:80", 19_990), "").address())
        .isEqualTo("10.0.0.9:80");
    assertThat(peer(call + unrelated, "").address()).isEqualTo("127.0.0.1:80");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{\"address\":",
        "{}",
        "[{\"address\":\"10.0.0.3:80\",\"service\":\"db\"}]",
        "\0"
      })
  void namesThatAreDamagedOrOfAnotherAddressLeaveTheAddress(String names) {
    assertThat(peer(CALL + "state=established", names).label()).isEqualTo("10.0.0.2:80");
  }

  private static Peer peer(String sockets, String names) {
    var jvm =
        new JvmEvidence(
            1L,
            "Shop",
            null,
            List.of(),
            type ->
                type.equals(Layout.SOCKETS)
                    ? List.of(
                        new Sample(Instant.EPOCH, sockets),
                        new Sample(Instant.ofEpochSecond(4), sockets))
                    : List.of(),
            type -> type.equals(Layout.PEERS) ? List.of(new Sample(null, names)) : List.of(),
            List.of(),
            false);
    return Network.of(jvm).silentPeers(Debt.POSSIBLE, any -> true).get(0).named();
  }
}
