package io.kubestall.operator.inspection;

import io.kubestall.recording.Layout;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jboss.logging.Logger;

/**
 * Reads along in a stream that is being spooled, and tells of each thread dump that has arrived
 * whole. It has a thread of its own, so that the collector never waits for an analysis.
 */
final class DumpArrivals implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(DumpArrivals.class);
  private static final long PAUSE_MILLIS = 10;
  private static final Pattern DUMP =
      Pattern.compile("/(\\d+)/(" + Layout.THREAD_DUMPS + "|" + Layout.JAVACORES + ")/");

  /** Beyond these, an early analysis would cost more than it gains. */
  private static final long MOST_UNPACKED = 64 << 20;

  private static final int MOST_DUMPS = 200;

  /** Is given the number of dumps that one JVM now has. */
  interface Listener {
    void arrived(int dumps) throws Exception;
  }

  private final Path stream;
  private final Listener listener;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread reader = new Thread(this::read, "dump-arrivals");

  private DumpArrivals(Path stream, Listener listener) {
    this.stream = stream;
    this.listener = listener;
  }

  /** The file need not be there yet. */
  static DumpArrivals in(Path stream, Listener listener) {
    var arrivals = new DumpArrivals(stream, listener);
    arrivals.reader.setDaemon(true);
    arrivals.reader.start();
    return arrivals;
  }

  /** Returns once the listener is done, and will not be called again. */
  @Override
  public void close() {
    closed.countDown();
    try {
      reader.join();
    } catch (InterruptedException e) {
      reader.interrupt();
      Thread.currentThread().interrupt();
    }
  }

  private void read() {
    try {
      while (stream.toFile().length() == 0) {
        pause();
      }
      try (var zip = new ZipInputStream(new Growing(Files.newInputStream(stream)))) {
        tellOfDumps(zip);
      }
    } catch (InterruptedIOException | InterruptedException over) {
      // The collection has ended.
    } catch (Exception e) {
      // The last analysis meets the same fault, and reports it.
      LOG.debugf("No early analysis of %s: %s", stream, e);
    }
  }

  private void tellOfDumps(ZipInputStream zip) throws Exception {
    var dumpsByPid = new HashMap<String, Integer>();
    long room = MOST_UNPACKED;
    int told = 0;
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      room -= zip.skip(room);
      if (room == 0 || told == MOST_DUMPS || closed.getCount() == 0) {
        return;
      }
      Matcher dump = DUMP.matcher(entry.getName());
      if (dump.find()) {
        told++;
        listener.arrived(dumpsByPid.merge(dump.group(1), 1, Integer::sum));
      }
    }
  }

  private void pause() throws InterruptedIOException {
    try {
      if (closed.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
        throw new InterruptedIOException();
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }

  /**
   * Never ends. At the end of the file it pauses and gives no bytes: waiting there for more would
   * hold back a short entry that the zip's reader already has in its buffer.
   */
  private final class Growing extends InputStream {
    private final InputStream file;

    Growing(InputStream file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      int count;
      do {
        count = read(one, 0, 1);
      } while (count == 0);
      return one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = file.read(bytes, offset, length);
      if (count < 0) {
        pause();
      }
      return Math.max(0, count);
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
