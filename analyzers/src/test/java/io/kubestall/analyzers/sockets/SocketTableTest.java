package io.kubestall.analyzers.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

final class SocketTableTest {
  @Property(seed = "13", tries = 200)
  void aPathComesBackWhateverItHolds(@ForAll String text) {
    String path = "/" + text.replaceAll("\\p{Cntrl}", "?") + " inode=9";
    SocketTable table = SocketTable.read("thread id=7 kind=file later=1 inode=4 path=" + path);
    assertThat(table.calls()).isEqualTo(Map.of(7L, new BlockedCall("file", 4, false, path)));
  }

  @Property(seed = "13", tries = 300)
  void noMixOfFieldsGivesMoreDebtsThanConnections(
      @ForAll("tables") String first, @ForAll("tables") String last) {
    List<Sample> samples =
        List.of(new Sample(Instant.EPOCH, first), new Sample(Instant.EPOCH.plusSeconds(4), last));
    Network network =
        Network.of(
            new JvmEvidence(
                1L, "app", null, List.of(), type -> samples, Samples.NONE, List.of(), false));
    int owed =
        network.backlogs(Set.of()).stream().mapToInt(Backlog::all).sum()
            + network.silentPeers(Debt.NONE, any -> true).stream()
                .mapToInt(SilentPeer::connections)
                .sum();
    assertThat(owed).isLessThanOrEqualTo(SocketTable.read(last).connections().size());
  }

  @Provide
  Arbitrary<String> tables() {
    Arbitrary<String> name =
        Arbitraries.of(
            "state",
            "local",
            "peer",
            "inode",
            "unread",
            "sent",
            "received",
            "sentAgo",
            "receivedAgo",
            "name",
            "");
    Arbitrary<String> value =
        Arbitraries.of(
            "established",
            "a:80",
            "[::1]:9",
            "0",
            "5000",
            "-1",
            "9".repeat(18),
            "9".repeat(19),
            "",
            "=");
    Arbitrary<String> fields =
        name.flatMap(key -> value.map(it -> key + "=" + it))
            .list()
            .ofMaxSize(12)
            .map(all -> String.join(" ", all));
    return Arbitraries.of("connection ", "listener ", "thread ", "child ", "")
        .flatMap(word -> fields.map(rest -> word + rest))
        .list()
        .ofMaxSize(8)
        .map(lines -> String.join("\n", lines));
  }
}
