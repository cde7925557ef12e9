package shop;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;

/** A log collector that has stopped reading. */
final class UnreadStdout {
  private UnreadStdout() {}

  /** Points System.out at a pipe whose reader never reads. READY still goes to the old one. */
  static void unreadStdout() throws IOException {
    Threads.keep(Progress.OUT);
    Process reader = Threads.keep(new ProcessBuilder("sleep", "600").start());
    var pipe = new FileOutputStream("/proc/" + reader.pid() + "/fd/0");
    System.setOut(new PrintStream(new BufferedOutputStream(pipe, 128), true));
  }
}
