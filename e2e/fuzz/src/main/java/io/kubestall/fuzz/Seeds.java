package io.kubestall.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.recording.Entry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;

/** Starts each target's corpus from a recording. The arguments are it and the targets' folder. */
public final class Seeds {
  /** Small inputs run, and mutate to effect, far more often. */
  private static final int MAX_ENTRY_BYTES = 5500;

  private Seeds() {}

  public static void main(String[] arguments) throws IOException {
    Path zip = Path.of(arguments[0]);
    Path targets = Path.of(arguments[1]);
    try (Recording recording = Recording.open(zip)) {
      String index = plain(recording, recording.entry("metadata.json").orElseThrow());
      Map<String, List<Entry>> types =
          recording.samples(Long.toString(recording.jvms().get(0).pid()));
      var process = new StringBuilder(index);
      for (Map.Entry<String, List<Entry>> type : types.entrySet()) {
        var series = new StringBuilder();
        for (Entry entry : type.getValue()) {
          series.append(plain(recording, entry));
        }
        seed(targets, SamplesFuzzer.class, type.getKey(), (index + series).getBytes(UTF_8));
        if (type.getKey().startsWith(Layout.THREAD_DUMPS)) {
          byte[] dump = recording.text(type.getValue().get(0), MAX_ENTRY_BYTES).getBytes(UTF_8);
          seed(targets, DumpFuzzer.class, type.getKey(), dump);
        } else if (List.of(Layout.OS_THREADS, Layout.CGROUP, Layout.PROCESSES)
            .contains(type.getKey())) {
          process.append(series);
        }
      }
      byte[] entries = process.toString().getBytes(UTF_8);
      seed(targets, SamplesFuzzer.class, "process", entries);
      seed(
          targets,
          RecordingFuzzer.class,
          "process",
          SamplesFuzzer.zip(entries, Deflater.BEST_SPEED));
    }
  }

  private static String plain(Recording recording, Entry entry) throws IOException {
    return entry.name() + "\n" + recording.text(entry, MAX_ENTRY_BYTES) + SamplesFuzzer.SEPARATOR;
  }

  private static void seed(Path targets, Class<?> target, String name, byte[] bytes)
      throws IOException {
    Path corpus =
        Files.createDirectories(targets.resolve(target.getSimpleName()).resolve("corpus"));
    Files.write(corpus.resolve(name), bytes);
  }
}
