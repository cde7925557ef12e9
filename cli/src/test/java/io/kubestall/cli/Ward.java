package io.kubestall.cli;

import io.kubestall.testkit.ChildJvm;
import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Starts patients under a name that no other JVM on the machine has, and ends them. */
final class Ward implements AutoCloseable {
  static final String PASSWORD = "correct-horse-battery";

  /** Part of every patient's main class, which is the path of its jar. */
  final String filter = "Ward" + UUID.randomUUID();

  private final Path jar;
  private final List<ChildJvm> patients = new ArrayList<>();

  Ward(Path folder) throws IOException {
    jar = folder.resolve(filter + ".jar");
    var manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Patient.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH, Project.file("cli/target/test-classes").toUri().toString());
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  ChildJvm admit(String ailment) {
    return admit(Jdk.current(), ailment);
  }

  ChildJvm admit(Jdk jdk, String ailment) {
    ChildJvm patient =
        ChildJvm.start(
            jdk, List.of("-Xmx64m", "-Ddb.password=" + PASSWORD, "-jar", jar.toString(), ailment));
    patients.add(patient);
    patient.awaitOutput(text -> text.contains(ChildJvm.READY));
    return patient;
  }

  /** Saves a dump that the JDK's jcmd took of a new patient. */
  Path dump(String ailment) throws IOException {
    try (ChildJvm patient = admit(ailment)) {
      return Files.writeString(
          jar.resolveSibling(ailment + ".txt"), patient.jcmd("Thread.print", "-l"));
    }
  }

  @Override
  public void close() {
    patients.forEach(ChildJvm::close);
  }
}
