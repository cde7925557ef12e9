package io.kubestall.heap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the Kubernetes Job runs: {@code HeapJob FOLDER RESULT_FILE}. It fetches the dump at {@code
 * DUMP_URL} into the folder and writes the analysis, or {@code {"error"}} with exit code 1.
 */
public final class HeapJob {
  private HeapJob() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2) {
      System.err.println("Usage: DUMP_URL=https://... HeapJob FOLDER RESULT_FILE");
      System.exit(1);
    }
    System.exit(run(System.getenv("DUMP_URL"), Path.of(arguments[0]), Path.of(arguments[1])));
  }

  /** Logs nothing of the result: more people may read logs than inspections. */
  static int run(@Nullable String url, Path folder, Path result) throws IOException {
    try {
      Files.writeString(result, TerminationMessage.of(analyze(url, folder)));
      return 0;
    } catch (IOException | RuntimeException e) {
      String message =
          e instanceof IOException && e.getMessage() != null
              ? e.getMessage()
              : "The analysis failed with " + e + ". Try `kubestall heap` on the stored dump.";
      System.err.println(message);
      Files.writeString(result, TerminationMessage.error(message));
      return 1;
    }
  }

  private static HeapAnalysis analyze(@Nullable String url, Path folder) throws IOException {
    new Columns(folder).requireRoom(0);
    Path dump = Files.createTempFile(folder, "heap", ".hprof");
    try {
      Download.to(dump, url);
      return HeapAnalysis.of(dump, folder);
    } finally {
      Files.deleteIfExists(dump);
    }
  }
}
