package io.kubestall.heap;

import io.kubestall.analyzers.render.Printable;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import okio.BufferedSource;
import okio.Okio;
import shark.HprofHeader;
import shark.HprofRecordTag;
import shark.OnHprofRecordTagListener;
import shark.StreamingHprofReader;

/** A heap dump, plain or gzipped, that is read from front to back and never unpacked to disk. */
final class HprofFile {
  private static final String MAGIC = "JAVA PROFILE 1.0.";
  private static final int BUFFER = 1 << 16;

  private final Path file;
  private final boolean gzipped;
  private final HprofHeader header;

  HprofFile(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new UnusableInputException(
          "There is no readable file at " + file + ". Name a .hprof file or a gzip of one.");
    }
    this.file = file;
    try (InputStream in = Files.newInputStream(file)) {
      gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    }
    try (BufferedSource source = open()) {
      if (!source.request(MAGIC.length())
          || !source.peek().readUtf8(MAGIC.length()).equals(MAGIC)) {
        throw new UnusableInputException(
            "The file is not an HPROF heap dump. Take one with `jcmd PID GC.heap_dump FILE`;"
                + " unpack a zip or tar archive first.");
      }
      header = HprofHeader.Companion.parseHeaderOf(source);
    } catch (EOFException e) {
      throw cutShort();
    } catch (ZipException | RuntimeException e) {
      throw damaged(e);
    }
    if (idBytes() != Integer.BYTES && idBytes() != Long.BYTES) {
      throw damaged(new IllegalStateException("addresses of " + idBytes() + " bytes"));
    }
  }

  /** The size of a reference in the file, which is not always its size in the heap. */
  int idBytes() {
    return header.getIdentifierByteSize();
  }

  /** Passes the records with these tags to the listener, which has to consume each. */
  void read(Set<HprofRecordTag> tags, OnHprofRecordTagListener listener) throws IOException {
    try (BufferedSource source = open()) {
      StreamingHprofReader.Companion.readerFor(() -> source, header).readRecords(tags, listener);
    } catch (EOFException e) {
      throw cutShort();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (ZipException | RuntimeException e) {
      throw damaged(e);
    }
  }

  static UnusableInputException cutShort() {
    return new UnusableInputException(
        "The heap dump is cut short: the JVM died or the disk filled while it was written, or a"
            + " copy broke off. Copy or take it again.");
  }

  static UnusableInputException damaged(Exception cause) {
    String detail = Objects.requireNonNullElse(cause.getMessage(), "a record makes no sense");
    return new UnusableInputException(
        "The heap dump is damaged ("
            + Printable.of(detail.substring(0, Math.min(detail.length(), 120)))
            + "). Copy it again as a binary file, without a terminal in between.",
        cause);
  }

  private BufferedSource open() throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      return Okio.buffer(
          Okio.source(
              gzipped ? new GZIPInputStream(in, BUFFER) : new BufferedInputStream(in, BUFFER)));
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
