package io.kubestall.scenarios;

import ch.qos.logback.classic.Logger;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import org.slf4j.LoggerFactory;

/** Standard output that nobody reads, and an entropy source that has run dry. */
public final class Pipes {
  private Pipes() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "stdout" -> {
        clogStandardOutput();
        Stage.start("worker-1", () -> System.out.print("x".repeat(1 << 20))); // stalls: stdout
        Stage.awaitIn("FileOutputStream.writeBytes", 1);
      }
      case "file" -> {
        Path journal = Path.of(Peers.pipe());
        Stage.start("worker-1", () -> Files.write(journal, new byte[1 << 20])); // stalls: file
      }
      case "logback" -> {
        var log = (Logger) LoggerFactory.getLogger(Pipes.class);
        clogStandardOutput();
        Stage.start("holder", () -> log.info("x".repeat(1 << 20))); // stalls: logback
        Stage.awaitIn("FileOutputStream.writeBytes", 1);
        Stage.queue("caller", 4, () -> log.info("served"));
      }
      case "logback-drained" -> {
        var log = LoggerFactory.getLogger(Pipes.class);
        Stage.queue(
            "caller",
            3,
            () ->
                Stage.repeat(
                    () -> {
                      log.info("served");
                      Thread.sleep(20);
                    }));
      }
      case "entropy" -> {
        System.setProperty("java.security.egd", "file:" + Peers.pipe());
        var random = SecureRandom.getInstance("SHA1PRNG");
        Stage.start("worker-1", () -> Peers.keep(random.generateSeed(8))); // stalls: entropy
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
    Stage.ready();
  }

  private static void clogStandardOutput() throws Exception {
    System.setOut(
        new PrintStream(new FileOutputStream(Peers.pipe()), true, StandardCharsets.UTF_8));
  }
}
