package io.kubestall.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  private static final String DUMP = "87/thread-dumps/000-5.txt";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "r/", "my run ü/", "a/b/"})
  void findsTheRootAsJstallDoes(String root) throws IOException {
    try (Recording recording =
        open(Zips.of("stray.txt", "", root + "metadata.json", Zips.INDEX, root + DUMP, "dump"))) {
      assertThat(recording.jvms()).containsExactly(new RecordedJvm(87, "Shop", null));
      assertThat(recording.samples("87"))
          .isEqualTo(Map.of(Layout.THREAD_DUMPS, List.of(new Entry(DUMP, 4))));
      assertThat(recording.whole()).isTrue();
    }
  }

  @Test
  void writesWhatJstallReplays() throws IOException {
    var bytes = new ByteArrayOutputStream();
    var writer = new RecordingWriter(bytes, List.of(new RecordedJvm(87, "S\"ü\n", Instant.EPOCH)));
    writer.add(Layout.sample(87, Layout.PROCESSES, 0, Instant.ofEpochMilli(5)), "{}");
    writer.add(Layout.binary(87, "profile.jfr"), "");
    writer.finish(true);

    try (Recording recording = open(bytes.toByteArray());
        var zip = new ZipFile(folder.resolve("r.zip").toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .containsExactly(
              "recording/metadata.json",
              "recording/README.md",
              "recording/87/system-environment/000-5.json",
              "recording/binaries/87/profile.jfr",
              "recording/closing.json");
      assertThat(recording.text(recording.entry(Layout.METADATA).orElseThrow(), 1000))
          .contains("\"formatVersion\":1", "\"pid\":87,");
      assertThat(recording.jvms()).containsExactly(new RecordedJvm(87, "S\"ü\n", Instant.EPOCH));
    }
  }

  @Test
  void ordersSamplesByTimeAndKeepsPidsApart() throws IOException {
    try (Recording recording =
        open(
            Zips.of(
                "metadata.json",
                Zips.INDEX,
                "87/a/1000-20.txt",
                "",
                "87/a/999-3.txt",
                "",
                "870/a/000-1.txt",
                "",
                "87/manifest.json",
                ""))) {
      assertThat(recording.samples("87").get("a"))
          .extracting(Entry::name)
          .containsExactly("87/a/999-3.txt", "87/a/1000-20.txt");
    }
  }

  @Test
  void knowsThatACutRecordingOfJstallsIsNotWhole() throws IOException {
    byte[] zip = Zips.of("r/metadata.json", Zips.INDEX, "r/" + DUMP, Zips.noise(9000));
    try (Recording recording = open(Arrays.copyOf(zip, zip.length / 2))) {
      assertThat(recording.entry(DUMP)).isPresent();
      assertThat(recording.whole()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"../x", "r/../../x", "r/..", "/x", "C:/x", "r\\..\\x", "r/\033[2J"})
  void refusesUnsafeNames(String name) throws IOException {
    assertRefused(Zips.of("r/metadata.json", Zips.INDEX, name, ""), "unsafe name");
  }

  @Test
  void takesADamagedClosingForACut() throws IOException {
    try (Recording recording = open(Zips.of("metadata.json", Zips.INDEX, "closing.json", "{"))) {
      assertThat(recording.whole()).isFalse();
    }
  }

  @Test
  void refusesTwoEntriesOfOneName() throws IOException {
    byte[] zip = Zips.of("metadata.json", Zips.INDEX, "metadata.jsom", "{}");
    assertRefused(Zips.replace(zip, "jsom", "json"), "two entries");
  }

  @Test
  void refusesTooManyEntries() throws IOException {
    String[] entries = new String[2 * Allowance.MAX_ENTRIES + 2];
    Arrays.setAll(entries, Integer::toString);
    assertRefused(Zips.of(entries), "more than 20000 entries");
  }

  @Test
  void refusesAZipThatExpandsTooFar() throws IOException {
    assertRefused(Zips.of(DUMP, "0".repeat(120 << 20)), "unpacks to more than");
  }

  @Test
  void stopsReadingAnEntryThatIsLargerThanStated() throws IOException {
    byte[] zip = Zips.of("metadata.json", Zips.INDEX, DUMP, "0".repeat(0x14141));
    try (Recording recording = open(Zips.replace(zip, "AA\1\0", "A\0\0\0"))) {
      assertThatThrownBy(() -> recording.text(recording.entry(DUMP).orElseThrow(), 1 << 20))
          .hasMessage("its size or checksum is wrong");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"jvms":[{"pid":1}],"kubestallFormat":2} | newer kubestall
          {"jvms":[{"pid":1},{"pid":1}]}           | a pid twice
          {"jvms":[]}                              | lists no JVM
          {"jvms":[{"pid":                         | damaged metadata.json
          """)
  void saysWhatIsWrongWithAnIndex(String index, String problem) throws IOException {
    assertRefused(Zips.of("metadata.json", index), problem);
  }

  @Test
  void tellsOtherFilesFromRecordings() throws IOException {
    assertRefused(Zips.of("dump.txt", ""), "not a recording");
    assertRefused("text".getBytes(UTF_8), "is no recording");
    assertRefused(new byte[0], "is no recording");
  }

  @Test
  void keepsNoFieldWhosePathCouldFillTheHeap() throws IOException {
    String name = "n".repeat(200);
    JsonFields fields = JsonFields.of("{\"a\":1,\"%s\":{\"%s\":2}}".formatted(name, name));
    assertThat(fields.number("/a")).hasValue(1);
    assertThat(fields.text("/" + name + "/" + name)).isEmpty();
  }

  @Test
  void extractsWithoutOverwriting() throws IOException {
    Path out = folder.resolve("out");
    try (Recording recording = open(Zips.of("r/metadata.json", Zips.INDEX, "r/" + DUMP, "dump"))) {
      assertThat(recording.extract(out)).isEqualTo(2);
      assertThat(out.resolve(DUMP)).hasContent("dump");
      assertThatThrownBy(() -> recording.extract(out))
          .isInstanceOf(FileAlreadyExistsException.class);
    }
  }

  private void assertRefused(byte[] zip, String problem) {
    assertThatThrownBy(() -> open(zip))
        .isInstanceOf(UnusableRecordingException.class)
        .hasMessageContaining(problem);
  }

  private Recording open(byte[] zip) throws IOException {
    return Recording.open(Files.write(folder.resolve("r.zip"), zip));
  }
}
