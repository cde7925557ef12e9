package io.kubestall.analyzers.evidence;

import java.util.List;

/** Recorded text by type, which is its folder's name in a recording. Read on demand. */
@FunctionalInterface
public interface Samples {
  Samples NONE = type -> List.of();

  /** The samples of a type, oldest first; none where it was not recorded or came out empty. */
  List<Sample> of(String type);
}
