package io.kubestall.cli.html;

import io.kubestall.analyzers.html.HtmlReport;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.Failure;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;

/** Where a report goes. It takes the place of an earlier report, and of no other file. */
final class ReportFile {
  private final Path path;
  private final Path folder;

  private ReportFile(Path path, Path folder) {
    this.path = path;
    this.folder = folder;
  }

  static ReportFile at(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new Failure(
          path.toAbsolutePath() + " is a folder",
          "Name a file in it: -o " + path.resolve("report.html"));
    }
    if (Files.exists(path) && !isReplaceable(path)) {
      throw new Failure(
          path + " exists and is not a report",
          "Name another file with -o, or use -o - for standard output.");
    }
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      throw new Failure("No such folder: " + folder, "Create it, or name another file with -o.");
    }
    if (!Files.isWritable(folder)) {
      throw new Failure("Cannot write to " + folder, "Name a file in another folder with -o.");
    }
    return new ReportFile(target, folder);
  }

  /** The file appears whole or not at all, and only its owner may read it. */
  void write(List<Diagnosis> jvms) throws IOException {
    Path draft = Files.createTempFile(folder, ".kubestall-report", ".tmp");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        HtmlReport.write(jvms, out);
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** An empty file is what {@code mktemp} leaves. */
  private static boolean isReplaceable(Path path) throws IOException {
    return Files.isRegularFile(path) && (Files.size(path) == 0 || HtmlReport.isReport(path));
  }
}
