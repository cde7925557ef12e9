package io.kubestall.analyzers.libraries;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.libraries.Library.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The classes of some jars and JDKs, read and never loaded. */
final class RealClasses implements AutoCloseable {
  private record ClassFile(String name, Path path) {}

  private final List<FileSystem> opened = new ArrayList<>();
  private final List<ClassFile> classes = new ArrayList<>();

  void addJar(Path jar) throws IOException {
    add(FileSystems.newFileSystem(jar), "/", "^/(META-INF/versions/\\d+/)?");
  }

  void addJdk(Path home) throws IOException {
    Path beforeModules = home.resolve("jre/lib");
    if (Files.isDirectory(beforeModules)) {
      addJar(beforeModules.resolve("rt.jar"));
      addJar(beforeModules.resolve("jsse.jar"));
    } else {
      Map<String, String> settings = Map.of("java.home", home.toString());
      add(FileSystems.newFileSystem(URI.create("jrt:/"), settings), "/modules", "^/[^/]+/[^/]+/");
    }
  }

  /** Whether a dump could show what the entry names. No class tells the names of threads. */
  boolean has(Entry entry) {
    String pattern = entry.pattern();
    return switch (entry.section()) {
      case PACKAGES, APPLICATION -> hasPackage(pattern);
      case FRAMES, WAITS -> hasFrame(pattern);
      case OBJECTS -> {
        var glob = new Glob("*." + pattern);
        yield classes.stream().anyMatch(it -> glob.matches("." + it.name()));
      }
      case THREADS -> true;
    };
  }

  @Override
  public void close() throws IOException {
    for (FileSystem files : opened) {
      files.close();
    }
  }

  private void add(FileSystem files, String root, String prefix) throws IOException {
    opened.add(files);
    try (Stream<Path> paths = Files.walk(files.getPath(root))) {
      for (Path path : paths.filter(it -> it.toString().endsWith(".class")).toList()) {
        String name = path.toString().replaceFirst(prefix, "").replace('/', '.');
        classes.add(new ClassFile(name.substring(0, name.lastIndexOf('.')), path));
      }
    }
  }

  private boolean hasPackage(String name) {
    return classes.stream().anyMatch(it -> it.name().startsWith(name + "."));
  }

  private boolean hasFrame(String pattern) {
    if (pattern.endsWith(".**")) {
      return hasPackage(FramePattern.classOf(pattern));
    }
    if (pattern.startsWith("*.")) {
      var method = new Glob(pattern.substring(2));
      return classes.stream()
          .flatMap(it -> frames(it, true).stream())
          .anyMatch(frame -> method.matches(frame.method()));
    }
    var wanted = new FramePattern(pattern, Section.FRAMES);
    String simpleName = FramePattern.simpleName(FramePattern.classOf(pattern));
    return classes.stream()
        .filter(it -> FramePattern.simpleName(it.name()).equals(simpleName))
        .flatMap(it -> frames(it, false).stream())
        .anyMatch(wanted::fits);
  }

  /** An abstract method is in a stack only as a dynamic proxy's. */
  private static List<Frame> frames(ClassFile type, boolean alsoAbstract) {
    var frames = new ArrayList<Frame>();
    var methods =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            if (alsoAbstract || (access & Opcodes.ACC_ABSTRACT) == 0) {
              frames.add(new Frame(type.name(), name, ""));
            }
            return null;
          }
        };
    try {
      new ClassReader(Files.readAllBytes(type.path())).accept(methods, ClassReader.SKIP_CODE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return frames;
  }
}
