package io.kubestall.analyzers.libraries;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.recording.Content;
import io.kubestall.recording.Layout;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What users tell the analysis, as library files without mistakes. They reach it only as part of
 * the evidence, so it stays a function of the recording.
 */
public final class UserLibraries {
  public static final UserLibraries NONE = new UserLibraries(List.of());

  private static final int MOST_BYTES = 1 << 20;
  private static final char UNDECODED = '\uFFFD';

  private final List<String> files;

  private UserLibraries(List<String> files) {
    this.files = files;
  }

  /**
   * Adds a file's text.
   *
   * @param source what error messages call it
   */
  public UserLibraries with(String source, String yaml) throws InvalidLibraryException {
    Libraries.builtIn().with(source, yaml);
    return new UserLibraries(Stream.concat(files.stream(), Stream.of(yaml)).toList());
  }

  /** Adds a file in UTF-8, or in UTF-16 with a byte-order mark. */
  public UserLibraries with(Path file) throws IOException {
    String source = file.toString();
    if (Files.isDirectory(file)) {
      throw new InvalidLibraryException(source, "it is a folder; name each file in it");
    }
    byte[] bytes;
    try (InputStream input = Files.newInputStream(file)) {
      bytes = input.readNBytes(MOST_BYTES + 1);
    }
    if (bytes.length > MOST_BYTES) {
      throw new InvalidLibraryException(source, "it is larger than 1 MiB");
    }
    return with(source, decoded(source, bytes));
  }

  /**
   * Adds what flags or a spec say, if they say anything.
   *
   * @param source what error messages call them
   */
  public UserLibraries with(String source, List<String> applicationPackages, List<String> idle)
      throws InvalidLibraryException {
    return applicationPackages.isEmpty() && idle.isEmpty()
        ? this
        : with(source, Libraries.fileOf(source, applicationPackages, idle));
  }

  /** The files as entries of a recording, by name. */
  public Map<String, Content> entries() {
    var entries = new LinkedHashMap<String, Content>();
    for (String file : files) {
      entries.put(Layout.library(entries.size()), Content.of(file));
    }
    return entries;
  }

  /** The same evidence, with these files after those that were recorded with it. */
  public JvmEvidence addedTo(JvmEvidence jvm) {
    if (files.isEmpty()) {
      return jvm;
    }
    Samples recorded = jvm.surroundings();
    List<Sample> all =
        Stream.concat(
                recorded.of(Layout.LIBRARIES).stream(),
                files.stream().map(file -> new Sample(null, file)))
            .toList();
    return new JvmEvidence(
        jvm.pid(),
        jvm.name(),
        jvm.recordedAt(),
        jvm.dumps(),
        jvm.samples(),
        type -> type.equals(Layout.LIBRARIES) ? all : recorded.of(type),
        jvm.missing(),
        jvm.partial());
  }

  public List<JvmEvidence> addedTo(List<JvmEvidence> jvms) {
    return jvms.stream().map(this::addedTo).toList();
  }

  private static String decoded(String source, byte[] bytes) throws InvalidLibraryException {
    // Both of UTF-16's marks start with a byte that UTF-8 never has.
    boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
    String text = new String(bytes, wide ? UTF_16 : UTF_8).replace("\uFEFF", "");
    int bad = text.replace('\0', UNDECODED).indexOf(UNDECODED);
    if (bad >= 0) {
      long line = text.substring(0, bad + 1).lines().count();
      throw new InvalidLibraryException(
          source + ", line " + line, "this is not UTF-8 text; save the file as UTF-8");
    }
    return text;
  }
}
