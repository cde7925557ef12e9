package io.kubestall.sidecar.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.sidecar.process.KernelSocket.Traffic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SocketTableTest {
  private static final int MANY = 100_000;
  private static final long[] OWN = LongStream.rangeClosed(1, MANY + 1).toArray();
  private static final Traffic ANSWERED = new Traffic(10, 10, 500, 900);
  private static final KernelSocket LISTENER =
      new KernelSocket(TcpState.LISTEN, "[::]:80", "[::]:0", MANY + 1, 0, 100, 0, null);

  @Test
  void keepsTheTellingOnesOfManyAndTheSameOnesInAnyOrder() {
    var sockets = new ArrayList<KernelSocket>();
    for (long inode = 4; inode <= MANY; inode++) {
      sockets.add(inbound(TcpState.ESTABLISHED, inode, 0, ANSWERED));
    }
    sockets.add(inbound(TcpState.ESTABLISHED, 1, 0, ANSWERED));
    sockets.add(inbound(TcpState.ESTABLISHED, 2, 7, ANSWERED));
    sockets.add(inbound(TcpState.ESTABLISHED, 3, 0, new Traffic(10, 20, 900, 500)));

    List<String> lines = describe(sockets);
    Collections.shuffle(sockets, new Random(13));

    assertThat(lines).hasSize(2002).isEqualTo(describe(sockets));
    assertThat(lines.get(0)).isEqualTo("table source=ss connections=100000 listed=2000");
    assertThat(lines.get(2)).contains(" inode=1 ");
    assertThat(String.join("", lines.subList(3, 5))).contains(" inode=2 ", " inode=3 ");
  }

  @Test
  void leavesOutWhatOtherProcessesHoldAndWhatHasBeenClosed() {
    List<KernelSocket> sockets =
        List.of(
            inbound(TcpState.ESTABLISHED, MANY + 2, 0, ANSWERED),
            inbound(TcpState.LAST_ACK, 0, 0, ANSWERED),
            new KernelSocket(
                TcpState.ESTABLISHED, "10.0.0.1:8080", "10.0.0.2:1", 0, 0, 0, 0, null));

    assertThat(describe(sockets))
        .containsExactly(
            "table source=ss connections=0 listed=0",
            "listener local=[::]:80 inode=100001 queued=0 backlog=100");
  }

  private static KernelSocket inbound(TcpState state, long inode, long unread, Traffic traffic) {
    String peer = "10.0.1." + inode % 250 + ":" + inode / 250;
    return new KernelSocket(state, "10.0.0.1:80", peer, inode, unread, 0, 0, traffic);
  }

  private static List<String> describe(List<KernelSocket> sockets) {
    var table = new SocketTable(OWN, Set.of(1L));
    table.add(LISTENER);
    sockets.forEach(table::add);
    return table.describe("ss", true).lines().toList();
  }
}
