package io.kubestall.analyzers.sockets;

/**
 * The system call that a thread is in.
 *
 * @param kind of its descriptor: tcp, udp, unix, pipe, file or other
 * @param subject the file's path or the datagrams' peer; empty if neither is known
 */
public record BlockedCall(String kind, long inode, boolean standardInput, String subject) {
  static BlockedCall of(Fields line) {
    return new BlockedCall(
        line.text("kind"),
        line.number("inode"),
        line.text("fd").equals("0"),
        line.text("path").isEmpty() ? line.text("peer") : line.text("path"));
  }

  public boolean isOnFile() {
    return kind.equals("file") && !standardInput;
  }

  public boolean isOnPipe() {
    return kind.equals("pipe") && !standardInput;
  }

  public boolean isOnDatagrams() {
    return kind.equals("udp");
  }
}
