package io.kubestall.analyzers.unwrap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/** Opens zip and tar archives, also gzipped and inside each other, as they stream by. */
public final class Archive {
  private static final int HEAD = 512;
  private static final int TAR_MAGIC_AT = 257;
  private static final int MAX_DEPTH = 3;
  private static final int MAX_ENTRIES = 10_000;

  private final Limits limits;
  private final Contents files;
  private int entries;

  /** Reads the files that are no archives. */
  public interface Contents {
    /** {@code inside} is its path in the archive, and empty if the input itself is the file. */
    void read(String inside, InputStream content) throws IOException;
  }

  private Archive(Limits limits, Contents files) {
    this.limits = limits;
    this.files = files;
  }

  /** Gives each file in the input, or else the input itself. Leaves it open. */
  public static void unpack(InputStream input, Limits limits, Contents files) throws IOException {
    new Archive(limits, files).open("", input, 0);
  }

  private void open(String name, InputStream input, int depth) throws IOException {
    var raw = new Metered(input, limits);
    try (var stream = new PushbackInputStream(Decoding.gunzipped(raw, limits), HEAD)) {
      String head = Decoding.peek(stream, HEAD);
      boolean zip = head.startsWith("PK\003\004");
      if (depth == MAX_DEPTH || !(zip || head.startsWith("ustar", TAR_MAGIC_AT))) {
        files.read(name, stream);
        return;
      }
      try {
        each(name, Formats.open(stream, zip), raw, depth);
      } catch (UnusableInputException | InterruptedIOException e) {
        throw e;
      } catch (IOException | IllegalArgumentException e) {
        throw new UnusableInputException(
            "a damaged or encrypted archive (" + e.getMessage() + "). Unpack the dumps first", e);
      }
    }
  }

  private void each(String name, ArchiveInputStream<?> archive, Metered raw, int depth)
      throws IOException {
    var unpacked = new Metered(archive, raw, limits);
    for (ArchiveEntry entry; (entry = archive.getNextEntry()) != null; ) {
      if (++entries > MAX_ENTRIES) {
        throw new UnusableInputException(
            "an archive of more than " + MAX_ENTRIES + " files. Unpack the dumps first");
      }
      if (!entry.isDirectory()) {
        open((name.isEmpty() ? "" : name + "/") + entry.getName(), unpacked, depth + 1);
        // What the reader has left would otherwise be unpacked with no limit, to get past it.
        unpacked.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  /** Held apart, so that the library is loaded only for an archive. */
  private static final class Formats {
    static ArchiveInputStream<?> open(InputStream stream, boolean zip) {
      return zip
          ? new ZipArchiveInputStream(stream, UTF_8.name(), true, true)
          : new TarArchiveInputStream(stream);
    }
  }
}
