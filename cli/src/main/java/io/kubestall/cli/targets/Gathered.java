package io.kubestall.cli.targets;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.cli.shell.Failure;
import java.util.List;

/**
 * The evidence of a command's targets. Samples are read on demand, so use it before closing it.
 *
 * @param failures one for each target that gave nothing
 * @param temporary the folders that hold what was just collected
 */
public record Gathered(List<JvmEvidence> jvms, List<Failure> failures, List<Scratch> temporary)
    implements AutoCloseable {
  @Override
  public void close() {
    temporary.forEach(Scratch::close);
  }
}
