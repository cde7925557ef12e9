package io.kubestall.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Turns a collector's stream, cut at any byte, into a zip that every tool can open. */
public final class Salvage {
  /** A cut entry shorter than this says nothing, and jstall fails on a dump without a heading. */
  private static final int WORTH_KEEPING = 512;

  /** A pod may not supply a page to open, nor speak for the API server. */
  private static final Pattern COLLECTED =
      Pattern.compile(
          "metadata\\.json|README\\.md|\\d{1,18}/[\\w-]+/[\\w-]+\\.(txt|json)|binaries/\\d{1,18}/[\\w-]+\\.jfr");

  private final ZipInputStream in;
  private final ZipOutputStream out;
  private final Allowance allowance;
  private final byte[] buffer = new byte[1 << 16];
  private long unpacked;
  private int seen;
  private int kept;

  private Salvage(ZipInputStream in, ZipOutputStream out, Allowance allowance) {
    this.in = in;
    this.out = out;
    this.allowance = allowance;
  }

  /** Writes {@code zip} anew, and returns whether the stream was whole. */
  public static boolean of(Path stream, Path zip) throws IOException {
    try (var in =
            new ZipInputStream(new BufferedInputStream(Files.newInputStream(stream), 1 << 16));
        var out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip), 1 << 16))) {
      out.setLevel(Deflater.BEST_SPEED);
      var salvage = new Salvage(in, out, new Allowance(Files.size(stream)));
      boolean whole = salvage.copyEntries();
      if (salvage.kept == 0) {
        throw new UnusableRecordingException("is no recording, or was cut before its index");
      }
      out.putNextEntry(RecordingWriter.entry(Layout.CLOSING));
      out.write(RecordingWriter.closing(salvage.kept, whole).getBytes(UTF_8));
      return whole;
    }
  }

  private boolean copyEntries() throws IOException {
    try {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry(), seen++) {
        allowance.admit(entry.getName());
        String name = entry.getName().substring(entry.getName().indexOf('/') + 1);
        byte[] head = in.readNBytes(WORTH_KEEPING);
        if (name.equals(Layout.CLOSING)) {
          return new String(head, UTF_8).equals(RecordingWriter.closing(seen, true));
        }
        if (COLLECTED.matcher(name).matches()) {
          out.putNextEntry(RecordingWriter.entry(name));
          kept++;
          out.write(head);
          copyRest(out);
        } else {
          copyRest(OutputStream.nullOutputStream());
        }
      }
      return false;
    } catch (EOFException | ZipException | IllegalArgumentException cutOrDamaged) {
      return false;
    }
  }

  private void copyRest(OutputStream to) throws IOException {
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      unpacked += read;
      allowance.check(unpacked);
      to.write(buffer, 0, read);
    }
  }
}
