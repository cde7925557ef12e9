package io.kubestall.cli.flame;

import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.profile.Flame;
import io.kubestall.analyzers.profile.HottestFrames;
import io.kubestall.analyzers.profile.Profiles;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.cli.shell.Failure;
import io.kubestall.recording.Content;
import io.kubestall.recording.Entry;
import io.kubestall.recording.Layout;
import io.kubestall.recording.MissingEvidence;
import io.kubestall.recording.RecordedJvm;
import io.kubestall.recording.Recording;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gets one JVM's profile out of a recording, ours or jstall's. */
record Extraction(Recording recording, RecordedJvm jvm) {
  private static final Set<String> RELEVANT = Set.of("Profile", "AsyncProfiler");
  private static final int MOST_GAPS = 100;

  Outcome into(FlameFile file, Catalog catalog) throws IOException {
    if (file.kind() == FlameFile.Kind.JFR) {
      copy(
          entry(Layout.binary(jvm.pid(), Flame.FILE))
              .or(() -> entry(jvm.pid() + "/jfr/default.jfr")),
          file);
      return new Outcome(jvm, null, gaps());
    }
    Optional<Flame> flame = flame();
    boolean page = file.kind() == FlameFile.Kind.PAGE;
    if (flame.isPresent()) {
      file.write(Content.of(page ? flame.get().page() : flame.get().stacks()));
      return new Outcome(jvm, HottestFrames.find(flame.get(), catalog).orElse(null), gaps());
    }
    Optional<Entry> recorded = entry(Profiles.page(jvm.pid()));
    if (recorded.isPresent() && !page) {
      throw new Failure(
          "The recording has only the flame graph's page", "Write that: -o flame.html");
    }
    copy(recorded, file);
    return new Outcome(jvm, null, gaps());
  }

  private Optional<Flame> flame() {
    try {
      return Flame.of(recording, jvm.pid());
    } catch (Flame.Unusable e) {
      throw new Failure(e.gap().message(), e.gap().remedy());
    }
  }

  private Optional<Entry> entry(String name) {
    return recording.entry(name);
  }

  private void copy(Optional<Entry> entry, FlameFile file) throws IOException {
    if (entry.isEmpty()) {
      throw absence();
    }
    try (InputStream input = recording.read(entry.get())) {
      file.write(input::transferTo);
    }
  }

  private Failure absence() throws IOException {
    String cause = "There is no profile of " + ReportText.title(jvm.pid(), jvm.mainClass());
    List<MissingEvidence> gaps = gaps();
    return gaps.isEmpty()
        ? new Failure(cause, "Record with --full, or set spec.profile.")
        : new Failure(
            cause
                + ". "
                + gaps.stream().map(MissingEvidence::message).collect(Collectors.joining(". ")),
            gaps.get(0).remedy());
  }

  private List<MissingEvidence> gaps() throws IOException {
    var gaps = new ArrayList<MissingEvidence>();
    List<Entry> entries =
        recording.samples(Long.toString(jvm.pid())).getOrDefault(Layout.MISSING, List.of());
    for (Entry entry : entries.subList(0, Math.min(MOST_GAPS, entries.size()))) {
      MissingEvidence gap = MissingEvidence.fromJson(recording.text(entry, 1 << 16));
      if (RELEVANT.contains(gap.evidence())) {
        gaps.add(gap);
      }
    }
    return gaps;
  }
}
