package io.kubestall.sidecar.process;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Files that a JVM writes by itself, in the places where it writes them. */
public final class LeftFiles {
  private LeftFiles() {}

  /** The newest log of a fatal error, which is a predecessor's unless this JVM is just dying. */
  public static Optional<Path> crashLog(JvmProcess jvm) {
    var found = new ArrayList<Path>();
    found.addAll(matching(jvm.file("."), "hs_err_pid", ".log"));
    found.addAll(matching(jvm.file("/tmp"), "hs_err_pid", ".log"));
    jvm.option("-XX:ErrorFile=")
        .map(jvm::file)
        .ifPresent(
            pattern -> {
              String name = String.valueOf(pattern.getFileName());
              int pid = name.indexOf("%p");
              found.addAll(
                  matching(
                      pattern.resolveSibling("."),
                      pid < 0 ? name : name.substring(0, pid),
                      pid < 0 ? "" : name.substring(pid + 2)));
            });
    return found.stream().max(Comparator.comparing(file -> file.toFile().lastModified()));
  }

  /** The javacores of an OpenJ9 JVM. */
  public static Set<Path> javacores(JvmProcess jvm) {
    var folders = new ArrayList<>(List.of(".", "/tmp"));
    for (String variable : jvm.environment()) {
      if (variable.startsWith("IBM_JAVACOREDIR=") || variable.startsWith("TMPDIR=")) {
        folders.add(variable.substring(variable.indexOf('=') + 1));
      }
    }
    var found = new TreeSet<Path>();
    folders.forEach(folder -> found.addAll(matching(jvm.file(folder), "javacore.", ".txt")));
    found.removeIf(file -> !String.valueOf(file.getFileName()).contains("." + jvm.ownPid() + "."));
    return found;
  }

  private static List<Path> matching(Path folder, String start, String end) {
    var found = new ArrayList<Path>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (name.startsWith(start)
            && name.endsWith(end)
            && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
          found.add(file);
        }
      }
    } catch (IOException | DirectoryIteratorException unreadable) {
      // What cannot be listed holds nothing for us.
    }
    return found;
  }
}
