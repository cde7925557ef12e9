package io.kubestall.cli.shell;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A private folder for temporary files, which goes when it is closed or the process ends. */
public final class Scratch implements Closeable {
  private static final Set<Scratch> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Scratch::close)));
  }

  private final Path folder;

  /** In the system's folder for temporary files. */
  public Scratch() throws IOException {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  /** In a given folder, so that a finished file can be moved there in one step. */
  public Scratch(Path parent) throws IOException {
    try {
      folder = Files.createTempDirectory(parent, ".kubestall-");
    } catch (IOException e) {
      String why = Files.isDirectory(parent) ? "it is not writable" : "there is no such folder";
      throw new IOException("Cannot write in " + parent + ": " + why, e);
    }
    OPEN.add(this);
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() {
    delete(folder.toFile());
    OPEN.remove(this);
  }

  private static void delete(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    for (File child : children == null ? new File[0] : children) {
      delete(child);
    }
    file.delete();
  }
}
