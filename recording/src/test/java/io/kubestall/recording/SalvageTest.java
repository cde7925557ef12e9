package io.kubestall.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SalvageTest {
  private static final String DUMP = Zips.noise(700);
  private static final List<String> NAMES =
      IntStream.range(0, 2)
          .mapToObj(i -> Layout.sample(7, Layout.THREAD_DUMPS, i, Instant.ofEpochSecond(i)))
          .toList();

  @TempDir Path folder;

  @Test
  void keepsAllThatArrivedBeforeACutAtAnyByte() throws IOException {
    var stream = new ByteArrayOutputStream();
    var writer = new RecordingWriter(stream, List.of(new RecordedJvm(7, "Shop", null)));
    int indexEnd = stream.size();
    var ends = new HashMap<String, Integer>();
    for (String name : NAMES) {
      writer.add(name, DUMP);
      ends.put(name, stream.size());
    }
    int dumpsEnd = stream.size();
    writer.finish(true);

    for (int cut = 0; cut <= stream.size(); cut++) {
      boolean whole;
      try {
        whole = salvage(Arrays.copyOf(stream.toByteArray(), cut));
      } catch (UnusableRecordingException e) {
        assertThat(cut).isLessThan(indexEnd);
        continue;
      }
      try (Recording recording = Recording.open(zip())) {
        assertThat(recording.whole()).isEqualTo(whole);
        assertThat(whole ? cut > dumpsEnd : cut < stream.size()).as("cut at %d", cut).isTrue();
        for (String name : NAMES) {
          Entry entry = recording.entry(name).orElse(null);
          String kept = entry == null ? "" : recording.text(entry, DUMP.length() + 1);
          assertThat(DUMP).startsWith(kept);
          assertThat(cut < ends.get(name) || kept.equals(DUMP)).as("cut at %d", cut).isTrue();
        }
      }
    }
  }

  @Test
  void keepsTheCollectorsWordThatTheJvmEnded() throws IOException {
    var stream = new ByteArrayOutputStream();
    new RecordingWriter(stream, List.of(new RecordedJvm(7, "Shop", null))).finish(false);
    assertThat(salvage(stream.toByteArray())).isFalse();
  }

  @Test
  void isNotWholeWithAnEntryLostInTheMiddle() throws IOException {
    String closing = RecordingWriter.closing(2, true);
    assertThat(salvage(Zips.of("r/metadata.json", Zips.INDEX, "r/closing.json", closing)))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"report.html", "report.json", "kubernetes/pod/data.json", "87/a/b.html"})
  void dropsWhatAPodMayNotSupply(String name) throws IOException {
    salvage(Zips.of("r/metadata.json", Zips.INDEX, "r/" + name, "{}"));
    try (Recording recording = Recording.open(zip())) {
      assertThat(recording.entry(name)).isEmpty();
    }
  }

  @Test
  void refusesAStreamThatExpandsTooFar() {
    assertThatThrownBy(() -> salvage(Zips.of("r/87/a/b.txt", "0".repeat(120 << 20))))
        .hasMessageContaining("unpacks to more than");
  }

  private boolean salvage(byte[] stream) throws IOException {
    return Salvage.of(Files.write(folder.resolve("stream"), stream), zip());
  }

  private Path zip() {
    return folder.resolve("salvaged.zip");
  }
}
