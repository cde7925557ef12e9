package io.kubestall.sidecar.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kubestall.sidecar.attach.Attach;
import io.kubestall.sidecar.attach.HandOver;
import io.kubestall.sidecar.attach.Unreachable;
import io.kubestall.sidecar.process.JvmProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;

/** One run of async-profiler. */
final class AsyncProfiler implements Capture {
  /** Leaves out the command line, the system properties and the list of libraries. */
  private static final String NO_SECRETS = "jfropts=7";

  /** Stacks are kept in the target's memory. Past this, new ones count as storage_overflow. */
  private static final String BOUNDED = "memlimit=24m";

  private static final String ONE_CHUNK = "chunksize=0,chunktime=0";
  private static final long MOST_EVENT_BYTES = 8 << 20;

  /** Where a JFR file's header has the offset of its constants, which are written last. */
  private static final int CONSTANTS_OFFSET = 16;

  private final JvmProcess jvm;
  private final Attach attach;
  private final HandOver output;
  private final Library library;
  private boolean started;

  private AsyncProfiler(JvmProcess jvm, Library library) {
    this.jvm = jvm;
    this.library = library;
    this.attach = new Attach(jvm);
    this.output = new HandOver(jvm, ".jfr");
  }

  static Capture start(JvmProcess jvm, Profile profile) throws IOException {
    Headroom.ASYNC_PROFILER.require(jvm);
    var profiler = new AsyncProfiler(jvm, Library.offerTo(jvm));
    try {
      profiler.command(
          String.join(
              ",",
              "start,jfr",
              sampling(profile),
              NO_SECRETS,
              BOUNDED,
              ONE_CHUNK,
              "timeout=" + profile.duration().plus(GRACE).toSeconds(),
              "file=" + profiler.output.path()));
      profiler.started = true;
      return profiler;
    } catch (IOException e) {
      profiler.close();
      throw e;
    }
  }

  @Override
  public String engine() {
    return "async-profiler";
  }

  @Override
  public boolean full() {
    return jvm.file(output.path()).toFile().length() > MOST_EVENT_BYTES;
  }

  @Override
  public InputStream finish() throws IOException {
    stop();
    return output.read();
  }

  @Override
  public void close() {
    try (output;
        library) {
      stop();
    } catch (IOException unreachable) {
      // It stops by itself.
    }
  }

  /** CPU time comes from POSIX timers, since a container has no perf events. */
  private static String sampling(Profile profile) {
    ProfileEvent event = profile.event();
    return "event="
        + (event == ProfileEvent.CPU ? "ctimer" : event.label())
        + (event.timed() ? ",interval=" + profile.interval().toNanos() : "");
  }

  /** Once our file is finished, a run that is going on is somebody else's. */
  private void stop() throws IOException {
    if (!started) {
      return;
    }
    started = false;
    if (!finished()) {
      try {
        // Another collector may have come and gone.
        library.holdName();
        command("stop");
      } catch (Refusal refusal) {
        if (!finished()) {
          throw refusal;
        }
      }
    }
  }

  private boolean finished() throws IOException {
    try (InputStream file = output.read()) {
      byte[] header = file.readNBytes(CONSTANTS_OFFSET + Long.BYTES);
      return header.length == CONSTANTS_OFFSET + Long.BYTES
          && ByteBuffer.wrap(header).getLong(CONSTANTS_OFFSET) != 0;
    }
  }

  /** Without a log of its own the profiler would print to the application's. */
  private void command(String options) throws IOException {
    try (var log = new HandOver(jvm, ".log")) {
      List<String> arguments =
          List.of(library.path(), "true", options + ",loglevel=error,log=" + log.path());
      String answer;
      try (InputStream reply = attach.request("load", arguments, PATIENCE)) {
        answer = text(reply);
      } catch (Unreachable | ClosedByInterruptException e) {
        throw e;
      } catch (IOException refused) {
        answer = String.valueOf(refused.getMessage());
      }
      if (!answer.matches("(return code: )?0")) {
        throw refusal(answer, log);
      }
    }
  }

  private static Refusal refusal(String answer, HandOver log) throws IOException {
    if (!log.exists()) {
      return new Refusal(
          "LibraryNotLoaded",
          "The JVM did not load async-profiler: " + answer.replaceFirst("\\.$", ""),
          "It needs a HotSpot JVM that allows agents: -XX:+EnableDynamicAgentLoading.");
    }
    try (InputStream lines = log.read()) {
      String error = text(lines).replace("[ERROR] ", "");
      return error.contains("already started")
          ? new Refusal(
              "ProfilerBusy",
              "async-profiler is taking another profile of this JVM",
              "Profile again once that has ended.")
          : new Refusal("ProfilerFailed", "async-profiler says: " + error, "Try another event.");
    }
  }

  private static String text(InputStream input) throws IOException {
    return new String(input.readNBytes(400), UTF_8).strip().replace('\n', ' ');
  }
}
