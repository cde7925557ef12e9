package io.kubestall.sidecar.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.recording.Content;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.Secrets;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** One JVM's part of a recording. */
public final class Folder {
  /** Past this a line is dropped, since a secret could straddle the cut. */
  private static final int MAX_LINE = 1 << 18;

  private final Destination destination;
  private final long pid;
  private final Secrets secrets;
  private final Map<String, Integer> counts = new HashMap<>();
  private final Set<MissingEvidence> gaps = new HashSet<>();

  Folder(Destination destination, long pid, Secrets secrets) {
    this.destination = destination;
    this.pid = pid;
    this.secrets = secrets;
  }

  public Secrets secrets() {
    return secrets;
  }

  /** The name of the next sample of a series. */
  public String next(String type, Instant takenAt) {
    return Layout.sample(pid, type, counts.merge(type, 1, Integer::sum) - 1, takenAt);
  }

  public String single(String type) {
    return Layout.single(Long.toString(pid), type);
  }

  /** Adds the next sample of a series, unless it is empty. */
  public void sample(String type, String text) throws IOException {
    if (!text.isEmpty()) {
      write(next(type, Instant.now()), Content.of(text));
    }
  }

  public void missing(MissingEvidence gap) throws IOException {
    var masked =
        new MissingEvidence(
            gap.evidence(), gap.reason(), secrets.mask(gap.message()), gap.remedy());
    if (gaps.add(masked)) {
      sample(Layout.MISSING, masked.toJson());
    }
  }

  public void write(String name, Content content) throws IOException {
    try (OutputStream out = destination.open(name)) {
      content.writeTo(out);
    }
  }

  /** Copies text a line at a time, with its secrets masked. */
  void writeMasked(String name, InputStream text) throws IOException {
    try (OutputStream out = new BufferedOutputStream(destination.open(name))) {
      var line = new ByteArrayOutputStream();
      byte[] block = new byte[8192];
      for (int length = text.read(block); length >= 0; length = text.read(block)) {
        int start = 0;
        for (int i = 0; i < length; i++) {
          if (block[i] == '\n' || i == length - 1) {
            line.write(block, start, line.size() > MAX_LINE ? 0 : i + 1 - start);
            start = i + 1;
          }
          if (block[i] == '\n') {
            writeLine(line, out);
          }
        }
      }
      writeLine(line, out);
    }
  }

  private void writeLine(ByteArrayOutputStream line, OutputStream out) throws IOException {
    String text = line.size() > MAX_LINE ? "(a line too long to mask)\n" : line.toString(UTF_8);
    out.write((isMapping(text) ? text : secrets.mask(text)).getBytes(UTF_8));
    line.reset();
  }

  /** A line of the memory map with no path. VM.info has two of them for every thread. */
  private static boolean isMapping(String line) {
    return line.length() < 80 && line.stripTrailing().endsWith("p 00000000 00:00 0");
  }
}
