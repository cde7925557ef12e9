package io.kubestall.analyzers.parse;

import org.jspecify.annotations.Nullable;

/**
 * The bodies seen so far, in a crit-bit tree: a few bits of the input pick the only one that can
 * fit, with no search for where the input's body ends. It is a cache, and stops growing when full.
 */
final class KnownBodies {
  private static final int OVERHEAD = 256;

  private @Nullable Node root;
  private long room;

  private sealed interface Node {}

  private record Leaf(KnownBody body) implements Node {}

  /** The bodies under it agree before this bit, and are on its two sides by it. */
  private static final class Fork implements Node {
    final int offset;
    final int bit;
    Node clear;
    Node set;

    Fork(int offset, int bit, Node clear, Node set) {
      this.offset = offset;
      this.bit = bit;
      this.clear = clear;
      this.set = set;
    }

    Node sideOf(byte[] bytes, int from, int to) {
      return offset < to - from && (bytes[from + offset] & bit) != 0 ? set : clear;
    }
  }

  KnownBodies(long bytes) {
    room = bytes;
  }

  boolean isFull() {
    return room <= 0;
  }

  /** The body that a range of bytes starts with. */
  @Nullable KnownBody at(byte[] bytes, int from, int to) {
    KnownBody body = root == null ? null : nearest(root, bytes, from, to);
    return body != null && body.agreement(bytes, from, to) == body.text.length ? body : null;
  }

  void add(KnownBody body) {
    byte[] text = body.text;
    room -= OVERHEAD + text.length;
    if (root == null) {
      root = new Leaf(body);
      return;
    }
    KnownBody nearest = nearest(root, text, 0, text.length);
    int offset = nearest.agreement(text, 0, text.length);
    if (offset == Math.min(text.length, nearest.text.length)) {
      return;
    }
    int bit = Integer.highestOneBit((text[offset] ^ nearest.text[offset]) & 0xff);
    Fork parent = null;
    Node below = root;
    while (below instanceof Fork fork
        && (fork.offset < offset || (fork.offset == offset && fork.bit > bit))) {
      parent = fork;
      below = fork.sideOf(text, 0, text.length);
    }
    var leaf = new Leaf(body);
    boolean set = (text[offset] & bit) != 0;
    var fork = new Fork(offset, bit, set ? below : leaf, set ? leaf : below);
    if (parent == null) {
      root = fork;
    } else if (parent.sideOf(text, 0, text.length) == parent.set) {
      parent.set = fork;
    } else {
      parent.clear = fork;
    }
  }

  private static KnownBody nearest(Node root, byte[] bytes, int from, int to) {
    Node node = root;
    while (node instanceof Fork fork) {
      node = fork.sideOf(bytes, from, to);
    }
    return ((Leaf) node).body();
  }
}
