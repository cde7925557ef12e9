package io.kubestall.operator.storage;

import io.kubestall.api.Artifact;
import io.kubestall.api.TargetStatus;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that the inspection of one pod can leave. */
public enum Part {
  RECORDING(null, "recording.zip", ".zip"),
  HEAP_DUMP(Artifact.Kind.HEAP_DUMP, "heap.hprof.gz", "/heap.hprof.gz"),
  CORE_DUMP(Artifact.Kind.CORE_DUMP, "core.zip", "/core.zip");

  private final Artifact.@Nullable Kind kind;
  final String fileName;
  final String keySuffix;

  Part(Artifact.@Nullable Kind kind, String fileName, String keySuffix) {
    this.kind = kind;
    this.fileName = fileName;
    this.keySuffix = keySuffix;
  }

  /** Null stands for the recording itself. */
  public static Part of(Artifact.@Nullable Kind kind) {
    return Stream.of(values()).filter(part -> part.kind == kind).findFirst().orElseThrow();
  }

  /** The files that a status lists. */
  public static Map<Part, TargetStatus.Recording> in(TargetStatus target) {
    var files = new EnumMap<Part, TargetStatus.Recording>(Part.class);
    if (target.recording() != null) {
      files.put(RECORDING, target.recording());
    }
    for (Artifact artifact : target.artifacts()) {
      files.put(
          of(artifact.kind()),
          new TargetStatus.Recording(
              artifact.location(),
              artifact.sizeBytes(),
              artifact.sha256(),
              false,
              artifact.uploadFailure()));
    }
    return files;
  }

  /** The same result with these files in place of its own. */
  public static TargetStatus with(TargetStatus target, Map<Part, TargetStatus.Recording> files) {
    var artifacts = new ArrayList<Artifact>();
    new TreeMap<>(files)
        .forEach(
            (part, file) -> {
              if (part.kind != null) {
                artifacts.add(
                    new Artifact(
                        part.kind,
                        file.location(),
                        file.sizeBytes(),
                        file.sha256(),
                        file.uploadFailure()));
              }
            });
    return target.with(files.get(RECORDING), artifacts);
  }
}
