package io.kubestall.cli.flame;

import io.kubestall.analyzers.evidence.Recordings;
import io.kubestall.cli.shell.Failure;
import io.kubestall.cli.shell.Scratch;
import io.kubestall.recording.Content;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Objects;

/** The file that the command writes. It appears only once it is whole. */
final class FlameFile implements Closeable {
  enum Kind {
    PAGE,
    COLLAPSED,
    JFR
  }

  private final Path file;
  private final Scratch scratch;

  FlameFile(Path file) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new Failure(file + " is not a plain file", "Name the file to write: -o flame.html");
    }
    if (Recordings.isRecording(file)) {
      throw new Failure(
          file + " is a zip, and would be replaced", "-f reads a recording; -o names the page.");
    }
    this.file = file;
    this.scratch = new Scratch(Objects.requireNonNull(file.toAbsolutePath().getParent()));
  }

  Kind kind() {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".jfr")) {
      return Kind.JFR;
    }
    return name.endsWith(".collapsed") || name.endsWith(".txt") ? Kind.COLLAPSED : Kind.PAGE;
  }

  void write(Content content) throws IOException {
    Path draft = scratch.file("draft");
    try (OutputStream out = Files.newOutputStream(draft)) {
      content.writeTo(out);
    }
    Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
  }

  @Override
  public void close() {
    scratch.close();
  }
}
