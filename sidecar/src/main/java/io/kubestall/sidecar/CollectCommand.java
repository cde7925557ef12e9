package io.kubestall.sidecar;

import io.kubestall.recording.Secrets;
import io.kubestall.sidecar.collect.ClassLists;
import io.kubestall.sidecar.collect.Histograms;
import io.kubestall.sidecar.collect.Plan;
import io.kubestall.sidecar.collect.Recorder;
import io.kubestall.sidecar.collect.Step;
import io.kubestall.sidecar.collect.Subject;
import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.sidecar.profile.Profile;
import io.kubestall.sidecar.profile.ProfileEvent;
import io.kubestall.sidecar.profile.Profiling;
import io.kubestall.sidecar.request.Declined;
import io.kubestall.sidecar.request.Flags;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** {@code sidecar collect}: streams a recording of a container's JVMs. */
final class CollectCommand {
  private CollectCommand() {}

  static void run(Flags flags, OutputStream out) throws Declined, IOException {
    Plan plan = plan(flags);
    Recorder.record(subjects(flags, plan.secrets()), plan, out);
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
        flags.millis("--deadline-ms", Duration.ofMinutes(5)),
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

  private static List<Subject> subjects(Flags flags, Secrets secrets) throws Declined {
    String filter = flags.text("--jvm", "");
    var subjects = new ArrayList<Subject>();
    var others = new ArrayList<String>();
    for (JvmProcess jvm : JvmProcess.all()) {
      if (!jvm.inContainer(flags.text("--container-id", ""))) {
        continue;
      }
      if (jvm.mainClass().toLowerCase(Locale.ROOT).contains(filter.toLowerCase(Locale.ROOT))) {
        subjects.add(Subject.of(jvm));
      } else {
        others.add(secrets.mask(jvm.mainClass()));
      }
    }
    if (subjects.isEmpty()) {
      throw others.isEmpty()
          ? new Declined("NoJvm", "No JVM runs in the container", "")
          : new Declined(
              "NoMatchingJvm",
              "no JVM's main class contains '" + filter + "'; it runs " + String.join(", ", others),
              "");
    }
    return subjects;
  }
}
