package io.kubestall.sidecar.heap;

import io.kubestall.sidecar.attach.HandOver;
import io.kubestall.sidecar.attach.Obstacle;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;

/**
 * The folder in a JVM's /tmp that takes its dump. A folder, since a JVM may write several parts,
 * and since a hung JVM that gets to the request after the folder has gone can then write nothing.
 */
final class DumpFolder implements Closeable {
  private static final String EXTENSION = ".heap";
  private static final String DUMP = "dump";

  /** Locked for as long as the folder's collector lives. */
  private static final String LOCK = "lock";

  private final HandOver handOver;
  private final Path folder;
  private final FileChannel lock;

  DumpFolder(JvmProcess jvm) throws IOException {
    handOver = new HandOver(jvm, EXTENSION);
    folder = jvm.file(handOver.path());
    Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(folder)));
    try {
      Files.createDirectory(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } catch (IOException e) {
      throw new Unreachable(jvm.alive() ? Obstacle.NO_TMP : Obstacle.ENDED);
    }
    lock =
        FileChannel.open(
            folder.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    lock.lock();
  }

  /** Removes the folders of collectors that were killed. */
  static void sweep(JvmProcess jvm) throws IOException {
    try (DirectoryStream<Path> folders =
        Files.newDirectoryStream(jvm.file("/tmp"), ".kubestall-*" + EXTENSION)) {
      for (Path folder : folders) {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && abandoned(folder)) {
          remove(folder);
        }
      }
    }
  }

  /** As the JVM sees it. */
  String dumpPath() {
    return handOver.path() + "/" + DUMP;
  }

  long bytes() {
    return files(folder).stream().mapToLong(File::length).sum();
  }

  /** Frees the space of files that the JVM has open, as deleting them would not. */
  void truncate() throws IOException {
    for (File file : files(folder)) {
      try {
        if (file.length() > 0) {
          FileChannel.open(
                  file.toPath(),
                  StandardOpenOption.WRITE,
                  StandardOpenOption.TRUNCATE_EXISTING,
                  LinkOption.NOFOLLOW_LINKS)
              .close();
        }
      } catch (NoSuchFileException joined) {
        // The JVM has removed this part.
      }
    }
  }

  InputStream openDump() throws IOException {
    return Files.newInputStream(folder.resolve(DUMP), LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  public void close() throws IOException {
    remove(folder);
    lock.close();
  }

  private static boolean abandoned(Path folder) {
    try (var lock =
        FileChannel.open(
            folder.resolve(LOCK), StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
      return lock.tryLock() != null;
    } catch (IOException newOrAnotherUsers) {
      return false;
    }
  }

  private static void remove(Path folder) {
    // The JVM may add a part between the listing and the folder's removal.
    for (int attempt = 0; attempt < 3 && !folder.toFile().delete(); attempt++) {
      files(folder).forEach(File::delete);
    }
  }

  private static List<File> files(Path folder) {
    return List.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]));
  }
}
