package io.kubestall.sidecar.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a JVM waits for, as the kernel knows it: its TCP sockets, the descriptor that each thread
 * sleeps on, and its child processes. docs/recording.md has the format.
 */
public final class SocketSample {
  /** For each source of the table. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(5);

  private final JvmProcess jvm;
  private final List<BlockedCall> calls = new ArrayList<>();
  private final Set<Long> awaited = new HashSet<>();

  private SocketSample(JvmProcess jvm) {
    this.jvm = jvm;
    for (long thread : Proc.ids(jvm.folder() + "/task")) {
      BlockedCall.of(jvm, thread).ifPresent(calls::add);
    }
    calls.stream().map(BlockedCall::socketInode).filter(inode -> inode > 0).forEach(awaited::add);
  }

  /** Empty if the kernel does not show the JVM's descriptors, or any table of sockets. */
  public static String of(JvmProcess jvm) {
    return jvm.readable() && new File(jvm.folder(), "net/tcp").exists()
        ? new SocketSample(jvm).describe()
        : "";
  }

  private String describe() {
    long[] own = ownInodes();
    var table = new SocketTable(own, awaited);
    boolean whole = SsCommand.read(jvm, deadline(), table::add);
    String source = "ss";
    if (!whole && !table.hasTraffic()) {
      table = new SocketTable(own, awaited);
      whole = ProcNet.read(jvm.folder() + "/net/tcp", deadline(), table::add);
      source = "proc-net";
    }
    return table.describe(source, whole) + threads(table) + Descendants.describe(jvm);
  }

  private long[] ownInodes() {
    String folder = jvm.folder() + "/fd/";
    return Arrays.stream(Proc.idsAsListed(folder))
        .map(descriptor -> BlockedCall.inode(Proc.link(folder + descriptor), "socket"))
        .filter(inode -> inode > 0)
        .sorted()
        .toArray();
  }

  private String threads(SocketTable tcp) {
    var kinds = new HashMap<Long, String>();
    var peers = new HashMap<Long, String>();
    awaited.stream().filter(tcp::has).forEach(inode -> kinds.put(inode, "tcp"));
    findKinds("unix", 6, "unix", kinds);
    findKinds("udp", 9, "udp", kinds);
    findKinds("udp6", 9, "udp", kinds);
    if (kinds.containsValue("udp")) {
      ProcNet.read(
          jvm.folder() + "/net/udp",
          deadline(),
          udp -> {
            if (awaited.contains(udp.inode())) {
              peers.put(udp.inode(), udp.peer());
            }
          });
    }
    var lines = new StringBuilder();
    for (BlockedCall call : calls) {
      long inode = call.socketInode();
      lines.append(
          call.describe(kinds.getOrDefault(inode, "other"), peers.getOrDefault(inode, "")));
    }
    return lines.toString();
  }

  /** Looks for awaited sockets in a table of /proc/PID/net, while any is of unknown kind. */
  private void findKinds(String table, int inodeColumn, String kind, Map<Long, String> kinds) {
    if (kinds.size() == awaited.size()) {
      return;
    }
    try (Stream<String> rows = Files.lines(Path.of(jvm.folder(), "net", table), ISO_8859_1)) {
      rows.map(row -> row.strip().split(" +", -1))
          .filter(words -> words.length > inodeColumn)
          .map(words -> Proc.number(words[inodeColumn], 0))
          .filter(awaited::contains)
          .forEach(inode -> kinds.put(inode, kind));
    } catch (IOException | UncheckedIOException absent) {
      // Its sockets stay of unknown kind.
    }
  }

  private static long deadline() {
    return System.nanoTime() + TIME_LIMIT.toNanos();
  }
}
