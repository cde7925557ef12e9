package io.kubestall.analyzers.evidence;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.parse.Doubts;
import io.kubestall.analyzers.parse.DumpParser;
import io.kubestall.analyzers.parse.ReadDump;
import io.kubestall.analyzers.parse.Reading;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import io.kubestall.recording.Entry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.Recording;
import io.kubestall.recording.UnusableRecordingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Loads the JVMs of a recording. An entry that cannot be read becomes missing evidence. */
public final class Recordings {
  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final int MAX_SAMPLE_BYTES = 16 << 20;
  private static final int MAX_GAPS = 50;

  /** Read another way, or kept for people alone. */
  private static final Set<String> NOT_SAMPLES =
      Set.of(
          Layout.THREAD_DUMPS,
          Layout.JSON_DUMPS,
          Layout.JAVACORES,
          "vm-classes",
          "vm-class-hierarchy",
          "flamegraphs",
          "jfr");

  private static final Map<String, String> IN_INDEX =
      Map.of("vmFlags", "vm-flags", "vmCommandLine", "vm-command-line", "vmUptime", "vm-uptime");

  private final Recording recording;
  private final DumpParser parser = new DumpParser();
  private long textBudget = Runtime.getRuntime().maxMemory() / 8;
  private List<MissingEvidence> missing = new ArrayList<>();

  private Recordings(Recording recording) {
    this.recording = recording;
  }

  /** Whether the file starts as a zip does. One that cannot be read is not a recording. */
  public static boolean isRecording(Path file) {
    try (InputStream input = Files.newInputStream(file)) {
      return Arrays.equals(input.readNBytes(ZIP.length), ZIP);
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether it is a recording, packed or unpacked, and not just a zip or a folder of files. */
  public static boolean holdsRecording(Path path) {
    return RecordingPath.holdsRecording(path);
  }

  /** At least one JVM, from a zip or an unpacked folder. Errors start with the file's name. */
  public static List<JvmEvidence> load(Path file) throws IOException {
    if (!Files.isDirectory(file)) {
      return load(file, file);
    }
    Path zip = Files.createTempFile("kubestall", ".zip");
    try {
      RecordingPath.pack(file, zip);
      return load(zip, file);
    } finally {
      Files.delete(zip);
    }
  }

  private static List<JvmEvidence> load(Path zip, Path file) throws IOException {
    try (Recording recording = Recording.open(zip)) {
      var loader = new Recordings(recording);
      Map<String, List<Sample>> pod = loader.samples(recording.samples(Layout.KUBERNETES));
      var jvms = new ArrayList<JvmEvidence>();
      for (RecordedJvm jvm : recording.jvms()) {
        jvms.add(loader.load(jvm, type -> pod.getOrDefault(type, List.of())));
      }
      return jvms;
    } catch (UnusableRecordingException e) {
      throw new UnusableInputException(file.getFileName() + " " + e.getMessage(), e);
    }
  }

  private JvmEvidence load(RecordedJvm jvm, Samples surroundings) throws IOException {
    missing = new ArrayList<>();
    Map<String, List<Entry>> entries = recording.samples(Long.toString(jvm.pid()));
    var strays = new Doubts();
    List<ReadDump> read = dumps(entries, strays);
    List<ThreadDump> dumps = read.stream().map(ReadDump::dump).toList();
    Map<String, List<Sample>> samples = samples(entries);
    IN_INDEX.forEach((field, type) -> add(samples, type, null, recording.indexed(jvm, field)));
    boolean partial = !recording.whole() || !missing.isEmpty();
    for (Sample gap : samples.getOrDefault(Layout.MISSING, List.of())) {
      try {
        missing.add(MissingEvidence.fromJson(gap.text()));
      } catch (IOException cut) {
        partial = true;
      }
    }
    missing.addAll(ReadingGaps.of(read, strays.toList()));
    missing.removeIf(gap -> gap.isMendedByLog() && !dumps.isEmpty());
    // The summary of a JVM with no dump quotes the first gap.
    missing.sort(Comparator.comparing(gap -> !gap.evidence().equals(MissingEvidence.THREAD_DUMP)));
    return new JvmEvidence(
        jvm.pid() > 0 ? jvm.pid() : null,
        jvm.mainClass(),
        jvm.startedAt(),
        dumps,
        type -> samples.getOrDefault(type, List.of()),
        surroundings,
        missing.stream().distinct().limit(MAX_GAPS).toList(),
        partial);
  }

  private List<ReadDump> dumps(Map<String, List<Entry>> entries, Doubts strays) throws IOException {
    var dumps = new ArrayList<ReadDump>();
    for (String type : List.of(Layout.THREAD_DUMPS, Layout.JAVACORES)) {
      for (Entry entry : entries.getOrDefault(type, List.of())) {
        if (!entry.name().endsWith(".txt")) {
          continue;
        }
        try (InputStream input = recording.read(entry)) {
          Reading reading = parser.read(input);
          strays.addAll(reading.doubts());
          for (ReadDump read : reading.dumps()) {
            ThreadDump dump = withVirtualThreads(read.dump(), entry);
            dumps.add(new ReadDump(dump, read.jvm(), read.doubts(), read.excerpt()));
          }
        } catch (UnusableInputException | ZipException e) {
          unreadable(MissingEvidence.THREAD_DUMP, entry, e.getMessage());
        }
      }
    }
    return List.copyOf(dumps);
  }

  /** A JSON dump has the name of the text dump that it was taken beside. */
  private ThreadDump withVirtualThreads(ThreadDump dump, Entry text) throws IOException {
    Optional<Entry> json =
        recording.entry(
            text.name().replace(Layout.THREAD_DUMPS, Layout.JSON_DUMPS).replace(".txt", ".json"));
    if (json.isEmpty()) {
      return dump;
    }
    try (InputStream input = recording.read(json.get())) {
      return parser.withVirtualThreads(dump, input);
    } catch (UnusableInputException | ZipException e) {
      unreadable("VirtualThreads", json.get(), e.getMessage());
      return dump;
    }
  }

  private Map<String, List<Sample>> samples(Map<String, List<Entry>> entries) throws IOException {
    var samples = new HashMap<String, List<Sample>>();
    // The smallest types first, so that a huge one cannot crowd the others out.
    List<String> types =
        entries.keySet().stream()
            .filter(type -> !NOT_SAMPLES.contains(type))
            .sorted(
                Comparator.comparing(
                    type ->
                        entries.getOrDefault(type, List.of()).stream()
                            .mapToLong(Entry::size)
                            .sum()))
            .toList();
    for (String type : types) {
      for (Entry entry : entries.getOrDefault(type, List.of())) {
        if (entry.size() > Math.min(MAX_SAMPLE_BYTES, textBudget)) {
          missing.add(
              new MissingEvidence(
                  "Diagnostics",
                  "TooLarge",
                  "Samples of " + type + " were too large to analyze",
                  "Unpack the recording to read them."));
          continue;
        }
        textBudget -= entry.size();
        try {
          add(samples, type, entry.takenAt(), recording.text(entry, MAX_SAMPLE_BYTES));
        } catch (ZipException e) {
          unreadable("Diagnostics", entry, e.getMessage());
        }
      }
    }
    return samples;
  }

  private void unreadable(String evidence, Entry entry, @Nullable String why) {
    missing.add(
        new MissingEvidence(
            evidence,
            "Unreadable",
            entry.name() + ": " + why,
            "Copy the recording again, or record anew."));
  }

  /** The jcmd program starts its output with the pid. */
  private static void add(
      Map<String, List<Sample>> samples, String type, @Nullable Instant takenAt, String text) {
    String output = text.replaceFirst("\\A\\d{1,10}:\\r?\\n", "");
    if (!output.isBlank()) {
      samples.computeIfAbsent(type, key -> new ArrayList<>()).add(new Sample(takenAt, output));
    }
  }
}
