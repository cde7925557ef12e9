package io.kubestall.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Zips as other programs write them. */
final class Zips {
  static final String INDEX = "{\"jvms\":[{\"pid\":87,\"mainClass\":\"Shop\"}]}";

  private Zips() {}

  /** Names and contents alternate. */
  static byte[] of(String... entries) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry(entries[i]));
        zip.write(entries[i + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static byte[] replace(byte[] zip, String text, String with) {
    return new String(zip, ISO_8859_1).replace(text, with).getBytes(ISO_8859_1);
  }

  /** Text that does not pack well. */
  static String noise(int bytes) {
    byte[] random = new byte[bytes / 2];
    new Random(bytes).nextBytes(random);
    return HexFormat.of().formatHex(random);
  }
}
