package io.kubestall.sidecar.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.sidecar.attach.Attach;
import io.kubestall.sidecar.attach.Diagnostics;
import io.kubestall.sidecar.attach.HandOver;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.sidecar.process.PerfCounters;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.List;

/** One flight recording, under a name of its own so that the JVM's other recordings go on. */
final class FlightRecorder implements Capture {
  /** The events that hold properties, variables, command lines and options. */
  private static final List<String> SECRET_BEARING =
      List.of(
          "InitialSystemProperty",
          "InitialEnvironmentVariable",
          "InitialSecurityProperty",
          "JVMInformation",
          "SystemProcess",
          "ProcessStart",
          "StringFlag",
          "StringFlagChanged",
          "JavaAgent",
          "NativeAgent");

  private final Diagnostics jvm;
  private final HandOver output;
  private final String name = "kubestall-" + Long.toHexString(System.nanoTime());
  private boolean started;

  private FlightRecorder(Diagnostics jvm, HandOver output) {
    this.jvm = jvm;
    this.output = output;
  }

  static Capture start(JvmProcess process, Duration duration) throws IOException {
    return start(process, duration, "maxsize=24m", "");
  }

  /** The nearest that the flight recorder has to a profile. */
  static Capture start(JvmProcess process, Profile profile) throws IOException {
    String period = "#period=" + Math.max(1, profile.interval().toMillis()) + "ms";
    String settings =
        switch (profile.event()) {
          case CPU, ITIMER -> " +jdk.ExecutionSample" + period;
          case WALL -> " +jdk.ExecutionSample" + period + " +jdk.NativeMethodSample" + period;
          case LOCK -> " +jdk.JavaMonitorEnter#threshold=1ms +jdk.ThreadPark#threshold=1ms";
          case ALLOC -> "";
        };
    return start(process, profile.duration(), "maxsize=8m", settings);
  }

  private static Capture start(JvmProcess process, Duration duration, String size, String settings)
      throws IOException {
    Headroom.FLIGHT_RECORDER.require(process);
    if (PerfCounters.of(process).heapNearlyFull()) {
      throw new Refusal(
          "HeapNearlyFull",
          "The flight recorder allocates on the heap, which is nearly full, so it was not started",
          "Give the JVM more heap, or find the leak with spec.memory.");
    }
    var recorder = new FlightRecorder(new Attach(process), new HandOver(process, ".jfr"));
    try {
      recorder.begin(size + " duration=" + duration.plus(GRACE).toSeconds() + "s", settings);
      return recorder;
    } catch (IOException e) {
      recorder.close();
      throw e;
    }
  }

  @Override
  public String engine() {
    return "JFR";
  }

  /** The JVM drops the oldest events instead. */
  @Override
  public boolean full() {
    return false;
  }

  @Override
  public InputStream finish() throws IOException {
    String answer = stop();
    var file = new PushbackInputStream(output.read());
    int first = file.read();
    if (first < 0) {
      file.close();
      throw new IOException("The JVM wrote no flight recording: " + answer);
    }
    file.unread(first);
    return file;
  }

  @Override
  public void close() {
    try (output) {
      if (started) {
        stop();
      }
    } catch (IOException unreachable) {
      // It stops by itself.
    }
  }

  private void begin(String limits, String settings) throws IOException {
    String plain =
        "JFR.start name=" + name + " settings=profile " + limits + " filename=" + output.path();
    var command = new StringBuilder(plain).append(settings);
    SECRET_BEARING.forEach(
        event -> command.append(" +jdk.").append(event).append("#enabled=false"));
    String answer = answer(command.toString());
    if (answer.contains("Unknown argument")) {
      // Before JDK 17 the command takes no event settings.
      answer = answer(plain);
    }
    started = answer.contains("Started recording");
    if (!started) {
      throw new Refusal(
          "NoFlightRecorder",
          "The JVM did not start a flight recording: " + answer,
          "Its runtime needs the jdk.jfr module, and must not run with -XX:-FlightRecorder.");
    }
  }

  private String stop() throws IOException {
    started = false;
    return answer("JFR.stop name=" + name);
  }

  private String answer(String command) throws IOException {
    try (InputStream reply = jvm.run(command, PATIENCE)) {
      return new String(reply.readNBytes(4096), UTF_8).strip().replace('\n', ' ');
    } catch (Unreachable | ClosedByInterruptException e) {
      throw e;
    } catch (IOException refused) {
      return String.valueOf(refused.getMessage());
    }
  }
}
