package io.kubestall.cli.targets;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.cli.shell.Failure;
import java.util.List;

/** The evidence of the targets that could be read, and why the others could not. */
public record Gathered(List<JvmEvidence> jvms, List<Failure> failures) {}
