package io.kubestall.sidecar.collect;

import io.kubestall.recording.Entry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.Recording;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** The samples in a recording of one JVM, by type and oldest first. */
record Collected(boolean whole, Map<String, List<String>> samples) {
  /** Runs from a jar in this folder, by whose name the native program picks it and no other JVM. */
  static ChildJvm target(Path folder, Jdk jdk, Class<?> main, String... options) throws Exception {
    var manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, main.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        main.getProtectionDomain().getCodeSource().getLocation().toString());
    new JarOutputStream(Files.newOutputStream(jar(folder)), manifest).close();
    var line = new ArrayList<>(List.of(options));
    line.addAll(List.of("-XX:+UseSerialGC", "-jar", jar(folder).toString(), folder.toString()));
    ChildJvm jvm = ChildJvm.start(jdk, line);
    jvm.awaitOutput(output -> output.contains(ChildJvm.READY));
    return jvm;
  }

  /** As the command line collects. */
  static Collected byJava(Path folder, ChildJvm jvm) throws IOException {
    try (OutputStream out = Files.newOutputStream(stream(folder))) {
      Recorder.record(
          List.of(Subject.of(JvmProcess.known(jvm.pid()))), Plan.of(1, Duration.ZERO), out);
    }
    return read(folder);
  }

  static Collected by(Path program, Path folder, String... flags) throws IOException {
    return when(start(program, folder, flags), folder);
  }

  /** The flags given come first, and so override the defaults. */
  static Process start(Path program, Path folder, String... flags) throws IOException {
    var line = new ArrayList<>(List.of(program.toString(), "collect"));
    line.addAll(List.of(flags));
    line.addAll(List.of("--jvm", jar(folder).toString(), "--dumps", "1", "--interval-ms", "100"));
    line.addAll(List.of("--memory-limit", "none"));
    return new ProcessBuilder(line)
        .redirectOutput(stream(folder).toFile())
        .redirectError(Redirect.DISCARD)
        .start();
  }

  /** Once the program has ended. */
  static Collected when(Process program, Path folder) throws IOException {
    if (program.onExit().join().exitValue() != 0) {
      throw new IOException("The native program ended with " + program.exitValue());
    }
    return read(folder);
  }

  /** What has arrived so far. */
  static Collected read(Path folder) throws IOException {
    try (Recording recording = Recording.open(stream(folder), folder)) {
      var samples = new TreeMap<String, List<String>>();
      for (var type : recording.samples("" + recording.jvms().get(0).pid()).entrySet()) {
        for (Entry entry : type.getValue()) {
          samples
              .computeIfAbsent(type.getKey(), key -> new ArrayList<>())
              .add(recording.text(entry, Integer.MAX_VALUE));
        }
      }
      return new Collected(recording.whole(), samples);
    }
  }

  List<String> of(String type) {
    return samples.getOrDefault(type, List.of());
  }

  List<MissingEvidence> gaps() throws IOException {
    var gaps = new ArrayList<MissingEvidence>();
    for (String gap : of(Layout.MISSING)) {
      gaps.add(MissingEvidence.fromJson(gap));
    }
    return gaps;
  }

  private static Path jar(Path folder) {
    return folder.resolve("target.jar");
  }

  private static Path stream(Path folder) {
    return folder.resolve("stream");
  }
}
