package io.kubestall.analyzers.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.report.Report;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Shorthands for judging text as the command does. */
final class Inputs {
  private Inputs() {}

  static List<JvmEvidence> load(byte[] bytes) {
    try {
      return DumpFiles.loadAll("input", new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<JvmEvidence> load(String text) {
    return load(text.getBytes(UTF_8));
  }

  static Report judge(String text) {
    return Analysis.analyze(load(text));
  }

  static String eachLine(String text, UnaryOperator<String> change) {
    return text.lines().map(change).collect(Collectors.joining("\n", "", "\n"));
  }

  /** One line of each in turn, as a tool that follows several logs gives them. */
  static String interleave(String first, String second) {
    var merged = new StringBuilder();
    Iterator<String> one = first.lines().iterator();
    Iterator<String> other = second.lines().iterator();
    while (one.hasNext() || other.hasNext()) {
      merged.append(one.hasNext() ? one.next() + "\n" : "");
      merged.append(other.hasNext() ? other.next() + "\n" : "");
    }
    return merged.toString();
  }

  static byte[] zip(Map<String, byte[]> files) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return packed.toByteArray();
  }

  static byte[] tarGz(Map<String, byte[]> files) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var tar = new TarArchiveOutputStream(new GZIPOutputStream(packed))) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        var entry = new TarArchiveEntry(file.getKey());
        entry.setSize(file.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    return packed.toByteArray();
  }
}
