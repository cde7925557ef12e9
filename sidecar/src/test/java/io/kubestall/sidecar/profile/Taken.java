package io.kubestall.sidecar.profile;

import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.Recording;
import io.kubestall.sidecar.collect.Plan;
import io.kubestall.sidecar.collect.Recorder;
import io.kubestall.sidecar.collect.Step;
import io.kubestall.sidecar.collect.Subject;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.testkit.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** What a step recorded of one JVM, read back with the JDK's own JFR parser. */
record Taken(Path folder, long pid) {
  static Taken from(ChildJvm jvm, Step step, Path parent) throws IOException {
    return from(jvm, Plan.of(1, Duration.ZERO).then(step), parent);
  }

  static Taken from(ChildJvm jvm, Plan plan, Path parent) throws IOException {
    Path zip = Files.createTempFile(parent, "stream", ".zip");
    try (OutputStream out = Files.newOutputStream(zip)) {
      Recorder.record(List.of(Subject.of(JvmProcess.of(jvm.pid()).orElseThrow())), plan, out);
    }
    Path folder = Files.createTempDirectory(parent, "unpacked");
    try (Recording recording = Recording.open(zip)) {
      recording.extract(folder);
    }
    return new Taken(folder, jvm.pid());
  }

  Path file(String name) {
    return folder.resolve(Layout.binary(pid, name));
  }

  String description() throws IOException {
    return Files.readString(folder.resolve(Layout.single(Long.toString(pid), "profile")));
  }

  /** As {@code Evidence:Reason}. */
  List<String> missing() throws IOException {
    var gaps = new ArrayList<String>();
    File[] files = folder.resolve(pid + "/" + Layout.MISSING).toFile().listFiles();
    for (File file : files == null ? new File[0] : files) {
      MissingEvidence gap = MissingEvidence.fromJson(Files.readString(file.toPath()));
      gaps.add(gap.evidence() + ":" + gap.reason());
    }
    return gaps;
  }

  List<RecordedEvent> events(String name, String type) throws IOException {
    return RecordingFile.readAllEvents(file(name)).stream()
        .filter(event -> event.getEventType().getName().matches(type))
        .toList();
  }

  /** The names of the methods on the stacks of the profile's events. */
  Set<String> methods(String type) throws IOException {
    return events("profile.jfr", type).stream()
        .filter(event -> event.getStackTrace() != null)
        .flatMap(event -> event.getStackTrace().getFrames().stream())
        .map(frame -> frame.getMethod().getName())
        .collect(Collectors.toSet());
  }
}
