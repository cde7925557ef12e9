package io.kubestall.analyzers.libraries;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.analyzers.Analysis;
import io.kubestall.analyzers.Sealing;
import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.evidence.Sample;
import io.kubestall.analyzers.evidence.Samples;
import io.kubestall.analyzers.frames.Origin;
import io.kubestall.recording.Layout;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.RecordingWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserLibrariesTest {
  private static final String ACME = "name: acme\r\n# Für Größen\r\npackages: [org.acme]\r\n";
  private static final JvmEvidence DUMP_FILE =
      new JvmEvidence(null, "a.txt", null, List.of(), Samples.NONE, Samples.NONE, List.of(), false);

  @TempDir Path folder;

  @Test
  void aReplayIsJudgedByTheFilesThatWereRecordedInTheirOrder() throws IOException {
    UserLibraries libraries = UserLibraries.NONE;
    for (int i = 0; i < 11; i++) {
      libraries = libraries.with("file", "name: acme\npackages: [org.acme" + i + "]");
    }
    Path zip = folder.resolve("sealed.zip");
    Sealing.seal(stream(Map.of()), zip, libraries.entries());

    JvmEvidence jvm = Sealing.replay(zip).evidence().get(0);

    assertThat(origin(jvm, "org.acme10.Pool")).isEqualTo(Origin.FRAMEWORK);
    assertThat(origin(jvm, "org.acme9.Pool")).isEqualTo(Origin.APPLICATION);
  }

  @Test
  void aPodsStreamCannotSupplyOne() throws IOException {
    Path stream =
        stream(
            Map.of(
                Layout.library(0), ACME,
                Layout.single(Layout.KUBERNETES, Layout.LIBRARIES), ACME,
                Layout.single("7", Layout.LIBRARIES), ACME));

    JvmEvidence jvm = Sealing.seal(stream, folder.resolve("a.zip"), Map.of()).evidence().get(0);

    assertThat(jvm.surroundings().of(Layout.LIBRARIES)).isEmpty();
    assertThat(origin(jvm, "org.acme.Pool")).isEqualTo(Origin.APPLICATION);
  }

  @Test
  void laterSettingsAddToEarlierOnesAndDumpsStayOnlyDumps() throws IOException {
    UserLibraries first = UserLibraries.NONE.with("flags", List.of("com.shop"), List.of());
    UserLibraries second = UserLibraries.NONE.with("flags", List.of("com.bank"), List.of());

    JvmEvidence jvm = second.addedTo(first.addedTo(DUMP_FILE));

    assertThat(List.of("com.shop.A", "com.bank.B", "com.other.C"))
        .map(type -> origin(jvm, type))
        .containsExactly(Origin.APPLICATION, Origin.APPLICATION, Origin.FRAMEWORK);
    assertThat(jvm.hasOnlyDumps()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileWithAByteOrderMark(String charset) throws IOException {
    Path file = file(("\uFEFF" + ACME).getBytes(Charset.forName(charset)));

    assertThat(UserLibraries.NONE.with(file).addedTo(DUMP_FILE).surroundings().of(Layout.LIBRARIES))
        .map(Sample::text)
        .containsExactly(ACME);
  }

  @Test
  void namesTheLineThatIsNotUtf8AndRefusesWhatIsNoFileOfOurs() {
    assertThatThrownBy(() -> UserLibraries.NONE.with(file(ACME.getBytes(ISO_8859_1))))
        .hasMessageEndingWith("acme.yaml, line 2: this is not UTF-8 text; save the file as UTF-8");
    assertThatThrownBy(() -> UserLibraries.NONE.with(file("#".repeat(2 << 20).getBytes(UTF_8))))
        .hasMessageContaining("larger than 1 MiB");
    assertThatThrownBy(() -> UserLibraries.NONE.with(folder)).hasMessageContaining("is a folder");
  }

  private Path file(byte[] content) throws IOException {
    return Files.write(folder.resolve("acme.yaml"), content);
  }

  private Path stream(Map<String, String> entries) throws IOException {
    Path stream = folder.resolve("stream");
    try (OutputStream out = Files.newOutputStream(stream)) {
      var writer = new RecordingWriter(out, List.of(new RecordedJvm(7, "app.jar", null)));
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        writer.add(entry.getKey(), entry.getValue());
      }
      writer.finish(true);
    }
    return stream;
  }

  private static Origin origin(JvmEvidence jvm, String type) {
    return Analysis.diagnose(List.of(jvm)).get(0).catalog().originOf(new Frame(type, "run", ""));
  }
}
