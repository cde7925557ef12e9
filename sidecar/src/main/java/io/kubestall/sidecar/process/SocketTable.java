package io.kubestall.sidecar.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * Picks a JVM's sockets from all those of its network namespace, and keeps the most telling. The
 * kernel lists listeners before their connections.
 */
final class SocketTable {
  static final int MOST_CONNECTIONS = 2000;
  private static final int MOST_LISTENERS = 256;

  /** Equals are ordered by their ends' hash, so that each round keeps the same ones. */
  private record Ranked(int interest, long ends, KernelSocket socket) {}

  private static final Comparator<Ranked> LEAST_TELLING_FIRST =
      Comparator.comparingInt(Ranked::interest).thenComparingLong(Ranked::ends);

  private final long[] ownInodes;
  private final Set<Long> awaitedInodes;
  private final Set<Long> awaitedAndSeen = new HashSet<>();
  private final List<KernelSocket> listeners = new ArrayList<>();
  private final PriorityQueue<Ranked> kept = new PriorityQueue<>(LEAST_TELLING_FIRST);
  private final LongStream.Builder endsAndUnread = LongStream.builder();
  private long connections;
  private boolean hasTraffic;

  /**
   * @param ownInodes sorted
   * @param awaitedInodes those that a thread is in
   */
  SocketTable(long[] ownInodes, Set<Long> awaitedInodes) {
    this.ownInodes = ownInodes;
    this.awaitedInodes = awaitedInodes;
  }

  void add(KernelSocket socket) {
    boolean own = Arrays.binarySearch(ownInodes, socket.inode()) >= 0;
    boolean awaited = awaitedInodes.contains(socket.inode());
    if (awaited) {
      awaitedAndSeen.add(socket.inode());
    }
    if (socket.state() == TcpState.LISTEN) {
      if (own && listeners.size() < MOST_LISTENERS) {
        listeners.add(socket);
      }
      return;
    }
    long ends = hash(socket.local(), socket.peer());
    endsAndUnread.add(ends).add(socket.unread());
    boolean inbound = listeners.stream().anyMatch(listener -> listener.listensAt(socket.local()));
    if (own || (socket.inode() == 0 && inbound && socket.state().canAwaitAccept())) {
      boolean pending =
          socket.unread() + socket.unsent() > 0
              || socket.state() == TcpState.SYN_SENT
              || socket.awaitsAnswer(inbound);
      connections++;
      hasTraffic |= socket.traffic() != null;
      kept.add(new Ranked(awaited ? 2 : pending ? 1 : 0, ends, socket));
      if (kept.size() > MOST_CONNECTIONS) {
        kept.remove();
      }
    }
  }

  /** Whether a socket that a thread is in was among the rows. */
  boolean has(long awaitedInode) {
    return awaitedAndSeen.contains(awaitedInode);
  }

  boolean hasTraffic() {
    return hasTraffic;
  }

  /** The table's lines. No row may be added afterwards. */
  String describe(String source, boolean whole) {
    var text = new StringBuilder();
    text.append(
        new SampleLine("table")
            .text("source", source)
            .number("connections", connections)
            .number("listed", kept.size())
            .text("cut", whole ? "" : "true"));
    listeners.forEach(listener -> text.append(listener.asListener()));
    Map<Long, Long> unread = unreadAtPeers();
    for (Ranked each : kept.stream().sorted(LEAST_TELLING_FIRST.reversed()).toList()) {
      text.append(
          each.socket
              .asConnection()
              .number("peerUnread", unread.getOrDefault(otherEnd(each.socket), -1L)));
    }
    return text.toString();
  }

  private Map<Long, Long> unreadAtPeers() {
    var unread = new HashMap<Long, Long>();
    kept.forEach(each -> unread.put(otherEnd(each.socket), -1L));
    for (PrimitiveIterator.OfLong pairs = endsAndUnread.build().iterator(); pairs.hasNext(); ) {
      unread.replace(pairs.nextLong(), pairs.nextLong());
    }
    return unread;
  }

  private static long otherEnd(KernelSocket socket) {
    return hash(socket.peer(), socket.local());
  }

  /** FNV-1a, since 32 bits would collide among 100,000 connections. */
  private static long hash(String from, String to) {
    String ends = from + " " + to;
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < ends.length(); i++) {
      hash = (hash ^ ends.charAt(i)) * 0x100000001b3L;
    }
    return hash;
  }
}
