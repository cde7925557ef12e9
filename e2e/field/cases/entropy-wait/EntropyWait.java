package shop;

import static shop.Progress.done;
import static shop.Threads.keep;
import static shop.Threads.start;

import java.io.RandomAccessFile;
import java.security.SecureRandom;

/**
 * Start-up seeds SHA1PRNG from an entropy source that gives nothing, for which a FIFO stands in.
 */
public class EntropyWait {
  static byte[] newKey() throws Exception {
    return SecureRandom.getInstance("SHA1PRNG").generateSeed(32);
  }

  public static void main(String[] args) throws Exception {
    String fifo =
        System.getProperty("java.io.tmpdir") + "/entropy-" + ProcessHandle.current().pid();
    new ProcessBuilder("mkfifo", fifo).start().waitFor();
    keep(new RandomAccessFile(fifo, "rw"));
    System.setProperty("java.security.egd", "file:" + fifo);
    start("ready", Progress::stalled);
    newKey();
    done();
  }
}
