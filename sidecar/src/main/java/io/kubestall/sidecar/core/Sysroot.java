package io.kubestall.sidecar.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.sidecar.process.JvmProcess;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The files that a debugger opens along with a JVM's core.
 *
 * @param files where this process can read each, by the absolute name that a debugger asks for
 */
public record Sysroot(String executable, String javaHome, Map<String, Path> files) {
  private static final String DELETED = " (deleted)";

  /** A file's part of the address space. */
  private record Mapping(long start, long end, String path, boolean code) {}

  public static Sysroot of(JvmProcess jvm) throws IOException {
    Path folder = Path.of("/proc/" + jvm.pid());
    String executable =
        Files.readSymbolicLink(folder.resolve("exe")).toString().replace(DELETED, "");
    var files = new TreeMap<String, Path>();
    var unnamed = new HashSet<String>();
    List<Mapping> mappings = mappings(folder.resolve("maps"));
    mappings.stream().filter(Mapping::code).forEach(mapping -> unnamed.add(mapping.path()));
    // A debugger asks by the loader's name for a library, which is often a link. The link cannot be
    // followed from here, since an absolute one would lead into the sidecar's own root.
    for (LinkMap.Library library : LinkMap.of(folder)) {
      for (Mapping mapping : mappings) {
        if (library.address() >= mapping.start()
            && library.address() < mapping.end()
            && !library.name().isEmpty()) {
          files.put(absolute(library.name()), jvm.file(mapping.path()));
          unnamed.remove(mapping.path());
        }
      }
    }
    unnamed.forEach(path -> files.putIfAbsent(absolute(path.replace(DELETED, "")), jvm.file(path)));
    files.put(executable, folder.resolve("exe"));

    String javaHome = "";
    for (Mapping mapping : mappings) {
      // jhsdb insists on the class data archive.
      if (mapping.path().endsWith(".jsa")) {
        files.put(mapping.path(), jvm.file(mapping.path()));
      } else if (mapping.path().contains("/libjvm.so")) {
        javaHome = mapping.path().replaceFirst("(/jre)?/lib/([^/]+/){1,2}libjvm\\.so.*", "");
      }
    }
    files.put(absolute(javaHome + "/release"), jvm.file(javaHome + "/release"));
    return new Sysroot(executable, javaHome, files);
  }

  private static String absolute(String name) {
    return Path.of("/").resolve(name).normalize().toString();
  }

  /** Only those of code, of its data and of archives: a JVM may map thousands of data files. */
  private static List<Mapping> mappings(Path maps) throws IOException {
    var mappings = new ArrayList<Mapping>();
    try (var lines = new BufferedReader(new InputStreamReader(Files.newInputStream(maps), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        int path = line.indexOf('/');
        int dash = line.indexOf('-');
        int space = line.indexOf(' ');
        if (path > 0 && line.charAt(space + 4) == 'p') {
          mappings.add(
              new Mapping(
                  Long.parseUnsignedLong(line.substring(0, dash), 16),
                  Long.parseUnsignedLong(line.substring(dash + 1, space), 16),
                  line.substring(path),
                  line.charAt(space + 3) == 'x'));
        }
      }
    }
    return mappings;
  }
}
