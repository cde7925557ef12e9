package io.kubestall.sidecar.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Turns JVMTI on in a running JVM, by loading a Java agent that does nothing. */
public final class AgentLoader {
  private AgentLoader() {}

  /** Fails with the JVM's own words if it refuses. */
  public static void load(JvmProcess jvm, Duration patience) throws IOException {
    try (var jar = new HandOver(jvm, ".jar")) {
      write(jar);
      List<String> arguments = List.of("instrument", "false", jar.path());
      try (InputStream reply = new Attach(jvm).request("load", arguments, patience)) {
        String answer = new String(reply.readNBytes(300), UTF_8).strip();
        if (!answer.equals("return code: 0")) {
          throw new IOException(answer);
        }
      }
    }
  }

  private static void write(HandOver jar) throws IOException {
    String name = EmptyAgent.class.getName();
    String file = name.replace('.', '/') + ".class";
    try (var zip = new ZipOutputStream(jar.create());
        InputStream code =
            Objects.requireNonNull(EmptyAgent.class.getResourceAsStream("/" + file))) {
      zip.putNextEntry(new ZipEntry(JarFile.MANIFEST_NAME));
      zip.write(("Agent-Class: " + name + "\n").getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry(file));
      code.transferTo(zip);
    }
  }
}
