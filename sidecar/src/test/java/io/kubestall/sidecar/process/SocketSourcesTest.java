package io.kubestall.sidecar.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parsers of {@code ss} and of /proc/net. */
class SocketSourcesTest {
  private static final String SS =
      """
      State Recv-Q Send-Q Local Address:Port Peer Address:Port Process
      SYN-SENT 0 1 10.0.0.1%eth0:40000 10.0.0.9:80 timer:(on,3.2sec,4) ino:17 sk:1 <->
      \t cubic rto:16000 backoff:4 segs_out:5 lastsnd:15000 lastrcv:15000 retrans:1/4
      ESTAB 0 70 [::ffff:10.0.0.1]:80 [::ffff:10.0.0.2]:5 timer:(keepalive,1min,2) ino:18 sk:2 <->
      \t cubic bytes_sent:170 bytes_retrans:70 bytes_acked:30 bytes_received:9 segs_out:4 lastrcv:8
      ESTAB 0 0 [fe80::1]%eth0:80 [fe80::2]:5 ino:19 sk:3 <->
      \t cubic bytes_acked:300 segs_out:4 lastsnd:4 lastrcv:8
      ESTAB 3 0 10.0.0.1:80 10.0.0.2:6 ino:20 sk:4
      UNCONN 0 0 *:81 *:* ino:21 sk:5
      """;
  private static final String PROC_NET =
      "   1: %s:0050 00000000:0000 08 00000002:00000004 00:00000000 00000003 1000 0 4711 2 0";

  @Test
  void readsSsWithAndWithoutCounters() throws IOException {
    assertThat(ss(SS))
        .map(socket -> socket.asConnection().toString().strip())
        .containsExactly(
            "connection state=syn-sent local=10.0.0.1:40000 peer=10.0.0.9:80 inode=17 unread=0 unsent=0 sent=0 received=0 sentAgo=15000 receivedAgo=15000 retransmits=4",
            "connection state=established local=10.0.0.1:80 peer=10.0.0.2:5 inode=18 unread=0 unsent=70 sent=100 received=9 sentAgo=0 receivedAgo=8 retransmits=0",
            "connection state=established local=[fe80::1]:80 peer=[fe80::2]:5 inode=19 unread=0 unsent=0 received=0 sentAgo=4 receivedAgo=8 retransmits=0",
            "connection state=established local=10.0.0.1:80 peer=10.0.0.2:6 inode=20 unread=3 unsent=0 retransmits=0");
  }

  @ParameterizedTest
  @CsvSource({
    "10.88.0.7, 10.88.0.7",
    "::, [::]",
    "::1, [::1]",
    "fe80::, [fe80::]",
    "1:0:0:2:0:0:0:3, [1:0:0:2::3]",
    "1:0:2:3:4:5:6:7, [1:0:2:3:4:5:6:7]"
  })
  void writesAnAddressOfProcNetInItsUsualForm(String address, String written) throws IOException {
    assertThat(procNet(InetAddress.getByName(address).getAddress()).asConnection())
        .hasToString(
            "connection state=close-wait local=%s:80 peer=0.0.0.0:0 inode=4711 unread=3 unsent=2 retransmits=3\n",
            written);
  }

  @Property(tries = 300, seed = "13")
  void anyAddressOfProcNetReadsBack(@ForAll @Size(8) List<@IntRange(max = 2) Integer> kinds)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(16);
    kinds.forEach(kind -> bytes.putChar("\0\u00a0\uffff".charAt(kind)));
    String local = procNet(bytes.array()).local();
    assertThat(InetAddress.getByName(local.substring(0, local.lastIndexOf(':'))))
        .isEqualTo(InetAddress.getByAddress(bytes.array()));
  }

  @Property(tries = 500, seed = "13")
  void damageCostsAtMostTheRowsThatItTouches(
      @ForAll @IntRange(max = 999) int at, @ForAll @IntRange(max = 20) int cut, @ForAll char added)
      throws IOException {
    assertThat(ss(damaged(SS, at, cut, added))).hasSizeBetween(2, 4);
    ProcNet.parse(damaged(PROC_NET.formatted("0100007F"), at, cut, added))
        .ifPresent(socket -> assertThat(socket.asConnection().toString()).hasLineCount(1));
  }

  private static String damaged(String text, int at, int cut, char added) {
    int start = at % text.length();
    return text.substring(0, start) + added + text.substring(Math.min(text.length(), start + cut));
  }

  private static KernelSocket procNet(byte[] address) {
    var digits = new StringBuilder();
    for (ByteBuffer words = ByteBuffer.wrap(address).order(ByteOrder.nativeOrder());
        words.hasRemaining(); ) {
      digits.append("%08X".formatted(words.getInt()));
    }
    return ProcNet.parse(PROC_NET.formatted(digits)).orElseThrow();
  }

  private static List<KernelSocket> ss(String output) throws IOException {
    var sockets = new ArrayList<KernelSocket>();
    SsOutput.read(new BufferedReader(new StringReader(output)), sockets::add);
    return sockets;
  }
}
