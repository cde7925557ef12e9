package io.kubestall.sidecar.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/**
 * The system call in which a thread sleeps. Of the JVM's memory only the call's own argument is
 * read, a descriptor or a path, and never a buffer.
 *
 * @param descriptor negative for a file that is being opened
 * @param target as /proc/PID/fd names it: a path, {@code socket:[17]} or {@code pipe:[17]}
 */
record BlockedCall(long thread, String call, long descriptor, String target) {
  private static final int MOST_PATH_BYTES = 512;
  private static final List<Long> WAITING_LOCKS = List.of(7L, 38L); // F_SETLKW, F_OFD_SETLKW

  /** Empty if the thread runs or sleeps elsewhere, or if Yama hides its call. */
  static Optional<BlockedCall> of(JvmProcess jvm, long thread) {
    String file = jvm.folder() + "/task/" + thread + "/syscall";
    String registers = Proc.read(file);
    List<String> words = Proc.split(registers, ' ');
    String call = words.size() < 7 ? "" : SystemCalls.name(Proc.number(words.get(0), -1));
    if (call.isEmpty()) {
      return Optional.empty();
    }
    long first = Long.parseUnsignedLong(words.get(1).substring(2), 16);
    long second = Long.parseUnsignedLong(words.get(2).substring(2), 16);
    try {
      BlockedCall found =
          switch (call) {
            case "open" -> new BlockedCall(thread, "open", -1, path(jvm, first));
            case "openat" -> new BlockedCall(thread, "open", -1, path(jvm, second));
            case "poll" -> on(jvm, thread, call, second > 0 ? memory(jvm, first, 4).getInt() : -1);
            case "fcntl" -> on(jvm, thread, "lock", WAITING_LOCKS.contains(second) ? first : -1);
            default -> on(jvm, thread, call, first & 0xffffffffL);
          };
      // Once the call has returned, that memory and that descriptor may be anything.
      boolean holds = !found.target.isEmpty() && Proc.read(file).equals(registers);
      return holds ? Optional.of(found) : Optional.empty();
    } catch (IOException deniedOrGone) {
      return Optional.empty();
    }
  }

  /** The inode in a target such as {@code socket:[17]}; negative if it is of another type. */
  static long inode(String target, String type) {
    return target.startsWith(type + ":[")
        ? Proc.number(target.substring(type.length() + 2, target.length() - 1), -1)
        : -1;
  }

  long socketInode() {
    return inode(target, "socket");
  }

  /**
   * @param socketKind what it is, if it is a socket
   * @param peer of a UDP socket, or empty
   */
  SampleLine describe(String socketKind, String peer) {
    var line = new SampleLine("thread").number("id", thread).text("call", call);
    long pipe = inode(target, "pipe");
    if (socketInode() >= 0) {
      return line.text("kind", socketKind).number("inode", socketInode()).text("peer", peer);
    }
    boolean file = descriptor < 0 || target.startsWith("/");
    return line.text("kind", file ? "file" : pipe >= 0 ? "pipe" : "other")
        .number("fd", descriptor)
        .number("inode", pipe)
        .text("path", file ? target : "");
  }

  private static BlockedCall on(JvmProcess jvm, long thread, String call, long descriptor) {
    return new BlockedCall(thread, call, descriptor, Proc.link(jvm.folder() + "/fd/" + descriptor));
  }

  private static String path(JvmProcess jvm, long address) throws IOException {
    String text = new String(memory(jvm, address, MOST_PATH_BYTES).array(), UTF_8);
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }

  /** Zeros stand for what lies past the end of a mapping. */
  private static ByteBuffer memory(JvmProcess jvm, long address, int length) throws IOException {
    try (var memory = new RandomAccessFile(jvm.folder() + "/mem", "r")) {
      byte[] bytes = new byte[length];
      memory.seek(address);
      if (memory.read(bytes) <= 0) {
        throw new IOException("The process has ended");
      }
      return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }
  }
}
