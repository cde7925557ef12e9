package io.kubestall.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import me.bechberger.jthreaddump.parser.ThreadDumpParser;

/** The parser benchmark's baseline: parses each file with jthreaddump and counts its threads. */
public final class JthreaddumpParse {
  private JthreaddumpParse() {}

  public static void main(String[] files) throws IOException {
    for (String file : files) {
      System.out.println(ThreadDumpParser.parse(Files.readString(Path.of(file))).threads().size());
    }
  }
}
