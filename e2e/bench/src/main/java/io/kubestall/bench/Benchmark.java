package io.kubestall.bench;

import java.nio.file.Path;
import java.util.List;

/** One subject of {@code make bench}. Register it in {@link Bench}. */
interface Benchmark {
  /** What selects it on the command line. */
  String name();

  /** Measures, with an empty folder that is deleted afterwards. */
  List<Figure> run(Path scratch) throws Exception;
}
