package io.kubestall.analyzers.profile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.TreeMap;

/** Reads a JFR file again and again, with huge numbers written over it at seeded places. */
final class Damage {
  private static final byte[] HUGE = {-1, -1, -1, -1, 3};

  private Damage() {}

  public static void main(String[] arguments) throws IOException {
    byte[] whole = Files.readAllBytes(Path.of(arguments[0]));
    var random = new Random(6);
    var counts = new TreeMap<String, Integer>();
    for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
      byte[] file = whole.clone();
      System.arraycopy(HUGE, 0, file, random.nextInt(file.length - HUGE.length), HUGE.length);
      counts.merge(read(file), 1, Integer::sum);
    }
    System.out.println(counts);
  }

  private static String read(byte[] file) {
    try {
      return JfrStacks.read(file, Description.parse("")).isEmpty() ? "Empty" : "Read";
    } catch (IOException | RuntimeException e) {
      return "Refused";
    }
  }
}
