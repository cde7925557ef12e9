package io.kubestall.cli.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.sidecar.core.CoreZip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnpackingTest {
  @TempDir Path folder;

  @Test
  void keepsPathsBelowTheFolder() throws IOException {
    CoreZip facts = Unpacking.unpack(zip("sysroot/lib/libc.so.6"), folder.resolve("out"));

    assertThat(facts.pid()).isEqualTo(7);
    assertThat(folder.resolve("out/sysroot/lib/libc.so.6")).hasContent("a library's bytes");
  }

  @Test
  void writesNothingOutsideTheFolder() throws IOException {
    Path zip = zip("sysroot/../../escaped");

    assertThatThrownBy(() -> Unpacking.unpack(zip, folder.resolve("out")))
        .hasMessageContaining("outside its folder");
    assertThat(folder.resolve("escaped")).doesNotExist();
  }

  @Test
  void noticesACutAndAChangedByte() throws IOException {
    String whole = Files.readString(zip("library"), ISO_8859_1);
    Path cut =
        Files.writeString(
            folder.resolve("cut.zip"), whole.substring(0, whole.length() / 2), ISO_8859_1);
    Path changed =
        Files.writeString(
            folder.resolve("changed.zip"), whole.replace("memory", "mummy!"), ISO_8859_1);

    assertThatThrownBy(() -> Unpacking.unpack(cut, folder.resolve("a")))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> Unpacking.unpack(changed, folder.resolve("b")))
        .hasMessageContaining("checksum");
  }

  private Path zip(String library) throws IOException {
    String facts =
        new CoreZip(7, "App", Instant.EPOCH, "/jdk/bin/java", "/jdk", false).toProperties();
    Path file = folder.resolve("core.zip");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (var entry :
          Map.of(CoreZip.FACTS, facts, CoreZip.CORE, "memory", library, "a library's bytes")
              .entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }
}
