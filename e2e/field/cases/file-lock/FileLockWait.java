package shop;

import static shop.Peers.child;
import static shop.Peers.up;
import static shop.Progress.done;
import static shop.Threads.keep;
import static shop.Threads.start;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Start-up waits in FileChannel.lock for a lock that is never granted (another process holds it).
 */
public class FileLockWait {
  static void lockCache(Path file) throws IOException {
    keep(FileChannel.open(file, StandardOpenOption.WRITE).lock());
  }

  static class Holder {
    public static void main(String[] args) throws Exception {
      keep(FileChannel.open(Path.of(args[0]), StandardOpenOption.WRITE).lock());
      up();
    }
  }

  public static void main(String[] args) throws Exception {
    Path file = Files.createTempFile("cache", ".lock");
    child(Holder.class, file.toString());
    start("ready", Progress::stalled);
    lockCache(file);
    done();
  }
}
