package io.kubestall.sidecar.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads files of /proc and /sys, any of which may be denied or vanish at any moment. */
final class Proc {
  private static final int MAX_BYTES = 1 << 20;

  /** The kernel reports times to programs in hundredths of a second on every architecture. */
  static final long NANOS_PER_TICK = 10_000_000;

  private Proc() {}

  /** Empty where the file cannot be read. */
  static String read(String file) {
    try (InputStream input = new FileInputStream(file)) {
      byte[] head = new byte[512];
      int length = input.readNBytes(head, 0, head.length);
      if (length < head.length) {
        return new String(head, 0, length, UTF_8);
      }
      var all = new ByteArrayOutputStream();
      all.write(head);
      byte[] block = new byte[4096];
      while (all.size() < MAX_BYTES && (length = input.read(block)) > 0) {
        all.write(block, 0, length);
      }
      return all.toString(UTF_8);
    } catch (IOException gone) {
      return "";
    }
  }

  /** Where a symbolic link points; empty where it cannot be read. */
  static String link(String file) {
    try {
      return Files.readSymbolicLink(Path.of(file)).toString();
    } catch (IOException gone) {
      return "";
    }
  }

  /** The pids or thread ids in a folder, in order. */
  static long[] ids(String folder) {
    long[] ids = idsAsListed(folder);
    Arrays.sort(ids);
    return ids;
  }

  /**
   * Threads are listed in the order of their start. Their names would take megabytes if all were
   * held.
   */
  static long[] idsAsListed(String folder) {
    long[] ids = new long[256];
    int count = 0;
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(Path.of(folder))) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        if (Character.isDigit(name.charAt(0))) {
          ids = count < ids.length ? ids : Arrays.copyOf(ids, 2 * count);
          ids[count++] = Long.parseLong(name);
        }
      }
    } catch (IOException | DirectoryIteratorException gone) {
      // What was listed until then still holds.
    }
    return Arrays.copyOf(ids, count);
  }

  /** The rest of the line that starts with the key. */
  static String value(String text, String key) {
    int start = ("\n" + text).indexOf("\n" + key);
    if (start < 0) {
      return "";
    }
    int end = text.indexOf('\n', start);
    return text.substring(start + key.length(), end < 0 ? text.length() : end).strip();
  }

  static List<String> split(String text, char separator) {
    var words = new ArrayList<String>();
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf(separator, start);
      end = end < 0 ? text.length() : end;
      words.add(text.substring(start, end));
    }
    return words;
  }

  static long number(String text, long otherwise) {
    try {
      return text.isEmpty() ? otherwise : Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      return otherwise;
    }
  }
}
