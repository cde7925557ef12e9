package io.kubestall.cli.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.render.Quantities;
import io.kubestall.cli.shell.Failure;
import io.kubestall.sidecar.core.CoreZip;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Unpacks a core's zip, which comes from a pod and is not trusted. */
final class Unpacking {
  private static final int MAX_FACTS_BYTES = 1 << 16;
  private static final int MAX_ENTRIES = 10_000;
  private static final String DOWNLOAD_AGAIN =
      "Download it again; the file is the zip of spec.coreDump.";

  private Unpacking() {}

  /** Makes the folder, for its owner's eyes only. */
  static CoreZip unpack(Path file, Path folder) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    if (Files.isDirectory(file)) {
      throw new Failure(file + " is a folder", "Name the core's zip.");
    }
    try (var zip = new ZipFile(file.toFile())) {
      ZipEntry facts = zip.getEntry(CoreZip.FACTS);
      if (facts == null || zip.getEntry(CoreZip.CORE) == null || zip.size() > MAX_ENTRIES) {
        throw new Failure(
            file + " holds no core of kubestall's",
            "If it is a recording, use `kubestall status`.");
      }
      CoreZip parsed =
          CoreZip.parse(new String(zip.getInputStream(facts).readNBytes(MAX_FACTS_BYTES), UTF_8));
      createPrivate(folder);
      requireSpace(zip, folder);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          extract(zip, entry, below(folder, entry.getName()));
        }
      }
      return parsed;
    } catch (ZipException | EOFException e) {
      throw new Failure(
          file + " is no zip, or is cut short or damaged: " + e.getMessage(), DOWNLOAD_AGAIN);
    }
  }

  /** A path from the zip, which may be absolute, as one within the folder. */
  static Path below(Path folder, String name) {
    Path root = folder.toAbsolutePath().normalize();
    Path path = root.resolve(name.replaceFirst("^/+", "")).normalize();
    if (!path.startsWith(root)) {
      throw new Failure("The zip names a file outside its folder: " + name, DOWNLOAD_AGAIN);
    }
    return path;
  }

  private static void createPrivate(Path folder) throws IOException {
    Files.createDirectory(folder);
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
  }

  private static void requireSpace(ZipFile zip, Path folder) {
    long needed = (long) zip.stream().mapToDouble(entry -> Math.max(0, entry.getSize())).sum();
    long free = folder.toFile().getUsableSpace();
    if (needed > free) {
      throw new Failure(
          "Unpacking takes "
              + Quantities.bytes(needed)
              + ", and "
              + Quantities.bytes(free)
              + " are free",
          "Name a folder on a larger disk with --unpack.");
    }
  }

  private static void extract(ZipFile zip, ZipEntry entry, Path to) throws IOException {
    Files.createDirectories(Objects.requireNonNull(to.getParent()));
    var checksum = new CRC32();
    byte[] block = new byte[1 << 16];
    long left = entry.getSize();
    try (InputStream in = zip.getInputStream(entry);
        OutputStream out = Files.newOutputStream(to, StandardOpenOption.CREATE_NEW)) {
      for (int length = in.read(block); length >= 0 && left >= 0; length = in.read(block)) {
        left -= length;
        checksum.update(block, 0, length);
        out.write(block, 0, length);
      }
    }
    if (left != 0 || checksum.getValue() != entry.getCrc()) {
      throw new ZipException(entry.getName() + " does not match its size and checksum");
    }
  }
}
