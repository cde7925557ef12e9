package io.kubestall.analyzers.profile;

import io.kubestall.recording.Content;
import io.kubestall.recording.Layout;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns the JFR profiles of a recording into its collapsed stacks and flame graph pages. */
public final class Profiles {
  /** Past the numbers that a collector gives its own gaps. */
  private static final int GAP_NUMBER = 999;

  private Profiles() {}

  /** Where jstall keeps a JVM's flame graph. */
  public static String page(long pid) {
    return pid + "/flamegraphs/flame.html";
  }

  /** Adds them to a whole zip. A profile that shows nothing becomes missing evidence. */
  public static void convert(Path zip) throws IOException {
    List<RecordedJvm> profiled;
    try (Recording recording = Recording.open(zip)) {
      profiled =
          recording.jvms().stream()
              .filter(jvm -> recording.entry(Layout.binary(jvm.pid(), Flame.FILE)).isPresent())
              .toList();
    }
    for (RecordedJvm jvm : profiled) {
      Recording.put(zip, files(zip, jvm));
    }
  }

  private static Map<String, Content> files(Path zip, RecordedJvm jvm) throws IOException {
    long pid = jvm.pid();
    try (Recording recording = Recording.open(zip)) {
      Flame flame = Flame.of(recording, pid).orElseThrow();
      var files = new LinkedHashMap<String, Content>();
      files.put(Layout.single(Long.toString(pid), Collapsed.SAMPLE), Content.of(flame.stacks()));
      files.put(page(pid), Content.of(flame.page()));
      files.put(pid + "/flamegraphs/flame.meta.json", Content.of(flame.description().toJson()));
      return files;
    } catch (Flame.Unusable e) {
      Instant time = Objects.requireNonNullElse(jvm.startedAt(), Instant.EPOCH);
      return Map.of(
          Layout.sample(pid, Layout.MISSING, GAP_NUMBER, time), Content.of(e.gap().toJson()));
    }
  }
}
