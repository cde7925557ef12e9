package io.kubestall.containertests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.async.ResultCallback;
import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.StreamType;
import io.kubestall.testkit.Project;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;

/** A container with no network, which is what a default-deny NetworkPolicy leaves a pod. */
final class Box extends GenericContainer<Box> {
  static final String USER = "1234:5678";
  private static final String SCENARIOS = "io.kubestall.scenarios.";

  /** What a command wrote, with its data kept as bytes. */
  record Output(long exitCode, Path data, String errors) {}

  private Box(String image) {
    super(requirePrivateDaemon("localhost/kubestall/" + image + ":" + Project.version()));
    withImagePullPolicy(name -> false);
    withNetworkMode("none");
    withStartupTimeout(Duration.ofMinutes(2));
    as(USER);
  }

  /** A scenario program as PID 1, on the oldest JDK of this machine or else on the newest. */
  static Box running(boolean oldestJdk, String program, String... options) {
    return new Box(oldestJdk ? "scenarios-17" : "scenarios-shell")
        .ready(1)
        .entrypoint(java(program, options).split(" ", -1));
  }

  /** A shell as PID 1, whose script starts so many scenario programs. */
  static Box shell(int jvms, String script) {
    return new Box("scenarios-shell").ready(jvms).entrypoint("/bin/sh", "-c", script + " & wait");
  }

  static String java(String program, String... options) {
    var line = new ArrayList<>(List.of("/opt/java/bin/java", "-XX:+UseSerialGC"));
    line.addAll(List.of(options));
    line.addAll(List.of("-cp", "/app/kubestall-scenarios.jar", SCENARIOS + program));
    return String.join(" ", line);
  }

  /** As the operator adds it: in the target's PID namespace, with a read-only root. */
  static Box sidecarOf(Box target, int idleSeconds) {
    return new Box("sidecar")
        .withCommand("idle", "--exit-after", Integer.toString(idleSeconds))
        .host(
            host ->
                host.withPidMode("container:" + target.getContainerId()).withReadonlyRootfs(true));
  }

  Box as(String user) {
    return create(command -> command.withUser(user));
  }

  Box withoutCapabilities() {
    return host(
        host -> host.withCapDrop(Capability.ALL).withSecurityOpts(List.of("no-new-privileges")));
  }

  Box host(Consumer<HostConfig> change) {
    return create(command -> change.accept(command.getHostConfig()));
  }

  Output exec(Path folder, List<String> command) throws IOException, InterruptedException {
    String id =
        dockerClient
            .execCreateCmd(getContainerId())
            .withAttachStdout(true)
            .withAttachStderr(true)
            .withCmd(command.toArray(String[]::new))
            .exec()
            .getId();
    var data = new ByteArrayOutputStream();
    var errors = new ByteArrayOutputStream();
    try (var frames =
        new ResultCallback.Adapter<Frame>() {
          @Override
          public void onNext(Frame frame) {
            (frame.getStreamType() == StreamType.STDERR ? errors : data)
                .writeBytes(frame.getPayload());
          }
        }) {
      assertThat(dockerClient.execStartCmd(id).exec(frames).awaitCompletion(3, TimeUnit.MINUTES))
          .isTrue();
    }
    return new Output(
        dockerClient.inspectExecCmd(id).exec().getExitCodeLong(),
        Files.write(Files.createTempFile(folder, "exec", ""), data.toByteArray()),
        errors.toString(UTF_8));
  }

  private Box ready(int times) {
    return waitingFor(Wait.forLogMessage("READY\\n", times));
  }

  private Box entrypoint(String... words) {
    return create(command -> command.withEntrypoint(words));
  }

  private Box create(Consumer<CreateContainerCmd> change) {
    return withCreateContainerCmdModifier(change);
  }

  /** Left to itself, Testcontainers would use whichever daemon it finds. */
  private static String requirePrivateDaemon(String image) {
    assertThat(System.getenv("DOCKER_HOST"))
        .withFailMessage("Run the container tests through e2e/container-tests/with-docker.sh")
        .contains("kubestall-docker");
    return image;
  }
}
