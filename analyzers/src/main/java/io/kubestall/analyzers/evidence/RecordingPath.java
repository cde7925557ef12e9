package io.kubestall.analyzers.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A recording on a disk: a zip, or the folder that it was unpacked into. */
final class RecordingPath {
  static final String CLOSING = "closing.json";

  private static final String INDEX = "metadata.json";
  private static final int INDEX_HEAD = 1 << 16;

  private RecordingPath() {}

  /** A zip that was cut short is taken for one, since a recording can be salvaged. */
  static boolean holdsRecording(Path path) {
    try {
      if (Files.isDirectory(path)) {
        return Files.isRegularFile(path.resolve(INDEX))
            && listsJvms(Files.newInputStream(path.resolve(INDEX)));
      }
      // A pipe can be read only once, so it is not sniffed.
      if (!Files.isRegularFile(path) || !Recordings.isRecording(path)) {
        return false;
      }
      try (var zip = new ZipFile(path.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          String name = "/" + entry.getName();
          if (name.endsWith("/" + CLOSING)
              || (name.endsWith("/" + INDEX) && listsJvms(zip.getInputStream(entry)))) {
            return true;
          }
        }
        return false;
      }
    } catch (IOException | IllegalArgumentException damaged) {
      return !Files.isDirectory(path);
    }
  }

  private static boolean listsJvms(InputStream index) throws IOException {
    try (index) {
      return new String(index.readNBytes(INDEX_HEAD), UTF_8).contains("\"jvms\"");
    }
  }

  /** Packs a folder again for the one reader of recordings, without its heap dumps and cores. */
  static void pack(Path folder, Path zip) throws IOException {
    try (Stream<Path> paths = Files.walk(folder.toRealPath());
        var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
      out.setLevel(Deflater.BEST_SPEED);
      Path root = folder.toRealPath();
      for (Iterator<Path> files = paths.filter(Files::isRegularFile).iterator();
          files.hasNext(); ) {
        Path file = files.next();
        String name = root.relativize(file).toString().replace('\\', '/');
        if (!name.startsWith("binaries/")) {
          out.putNextEntry(new ZipEntry(name));
          Files.copy(file, out);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
