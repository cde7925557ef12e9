package io.kubestall.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Reaches what lies behind a zip's checksums. The input is a recording's entries as plain text: a
 * name, a line break, the content and a form feed.
 */
public final class SamplesFuzzer {
  static final String SEPARATOR = "\f";

  private SamplesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    RecordingFuzzer.fuzzerTestOneInput(zip(input, Deflater.NO_COMPRESSION));
  }

  static byte[] zip(byte[] input, int level) throws IOException {
    var entries = new LinkedHashMap<String, String>();
    for (String entry : new String(input, ISO_8859_1).split(SEPARATOR, -1)) {
      int nameEnd = entry.indexOf('\n');
      if (nameEnd > 0 && nameEnd < 1000) {
        entries.put(entry.substring(0, nameEnd), entry.substring(nameEnd + 1));
      }
    }
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.setLevel(level);
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(ISO_8859_1));
      }
    }
    return bytes.toByteArray();
  }
}
