package io.kubestall.sidecar;

import io.kubestall.recording.Secrets;
import io.kubestall.sidecar.collect.ClassLists;
import io.kubestall.sidecar.collect.FirstRound;
import io.kubestall.sidecar.collect.Histograms;
import io.kubestall.sidecar.collect.Plan;
import io.kubestall.sidecar.collect.Recorder;
import io.kubestall.sidecar.collect.Step;
import io.kubestall.sidecar.profile.Profile;
import io.kubestall.sidecar.profile.ProfileEvent;
import io.kubestall.sidecar.profile.Profiling;
import io.kubestall.sidecar.request.DumpOrder;
import io.kubestall.sidecar.request.Flags;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;

/** {@code sidecar collect}: goes on with the recording that the native program has begun. */
final class CollectCommand {
  private CollectCommand() {}

  static void run(Flags flags, InputStream in, OutputStream out) throws IOException {
    Recorder.resume(
        flags.all("--first-round").stream().map(FirstRound::parse).toList(),
        time(flags, "--began-at"),
        plan(flags),
        in,
        out);
  }

  private static Plan plan(Flags flags) {
    var steps = new ArrayList<Step>();
    // First, since a histogram's full collection changes what the JVM does next.
    if (flags.has("--profile") || flags.has("--jfr-ms") || flags.has("--full")) {
      steps.add(profiling(flags));
    }
    if (flags.has("--histograms") || flags.has("--full")) {
      steps.add(
          new Histograms(
              flags.number("--histograms", 1),
              flags.millis("--histogram-interval-ms", Duration.ofSeconds(10))));
    }
    if (flags.has("--full")) {
      steps.add(new ClassLists());
    }
    return new Plan(
        flags.number("--dumps", 3),
        flags.millis("--interval-ms", Duration.ofSeconds(2)),
        Duration.between(Instant.now(), time(flags, "--ends-at")),
        Secrets.with(flags.all("--mask")),
        steps,
        Boolean.parseBoolean(flags.text("--load-agent", "false")));
  }

  private static Profiling profiling(Flags flags) {
    boolean full = flags.has("--full");
    Profile usual = Profile.USUAL;
    var profile =
        new Profile(
            ProfileEvent.named(flags.text("--profile", usual.event().label())),
            flags.millis("--profile-ms", usual.duration()),
            flags.has("--profile-interval-us")
                ? Duration.ofNanos(1000L * flags.number("--profile-interval-us", 0))
                : usual.interval());
    return new Profiling(
        full || flags.has("--profile") ? profile : null,
        full || flags.has("--jfr-ms") ? flags.millis("--jfr-ms", usual.duration()) : null);
  }

  private static Instant time(Flags flags, String name) {
    return Instant.ofEpochMilli(DumpOrder.positive(flags, name));
  }
}
