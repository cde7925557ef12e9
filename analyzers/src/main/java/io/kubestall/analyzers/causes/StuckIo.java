package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.frames.Action;
import io.kubestall.analyzers.frames.CallStack;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.rules.Draft;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.analyzers.rules.Words;
import io.kubestall.analyzers.threads.Sighting;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A unit of work stays in one call to the network, the disk or the entropy source. */
final class StuckIo implements Rule {
  private static final int CROWD = 10;

  /** A socket read looks the same whether an answer is due or not, so names have to tell. */
  private static final Pattern LISTENS =
      Pattern.compile(
          "(?i)listen|receiv|subscri|watch|monitor|keep-?alive|idle|pump|gobbler|consum|heartbeat|long[-_ ]?poll|(read|recv|main|message|event)[-_ ]?loop|reader[-_ ]?thread|read[-_ ]?thread|(next|await|waitFor|read)(Request|Command|Message|Event|Frame|Packet)|handle(Client|Connection)|(client|connection)[-_ ]?handler");

  private static final Pattern READER =
      Pattern.compile("(?i)reader|input|inbound|incoming|connection|session|serve");
  private static final Set<String> SERVES =
      Set.of("handle", "serve", "serveClient", "serveConnection");
  private static final Pattern ASKS =
      Pattern.compile("(?i)response|reply|answer|fetch|call|query|request");

  @Override
  public boolean concerns(Inquiry inquiry) {
    return inquiry
        .now()
        .shows(
            Action.RESPONSE,
            Action.CONNECT,
            Action.DNS,
            Action.ENTROPY,
            Action.FILE_READ,
            Action.FILE_WRITE,
            Action.FILE_OTHER,
            Action.FILE_LOCK,
            Action.SOCKET_READ,
            Action.SOCKET_WRITE);
  }

  @Override
  public void examine(Inquiry inquiry) {
    Inquiry.grouped(
            inquiry.unexplained().filter(StuckIo::worksInIo),
            thread -> List.of(thread.action(), thread.stack().location()))
        .values()
        .forEach(threads -> examine(inquiry, threads));
  }

  private static void examine(Inquiry inquiry, List<Sighting> threads) {
    List<Sighting> stuck = threads.stream().filter(inquiry::isStuck).toList();
    List<Sighting> culprits = inquiry.hasOneDump() ? threads : stuck;
    if (culprits.isEmpty()) {
      return;
    }
    Sighting first = culprits.get(0);
    List<Sighting> victims = inquiry.victimsOf(culprits);
    Severity severity =
        stuck.isEmpty()
            ? Severity.INFO
            : stuck.size() + victims.size() >= CROWD ? Severity.CRITICAL : Severity.WARNING;
    inquiry.report(
        new Draft(FindingKind.STUCK_IO, severity, culprits, victims)
            .saying(
                Words.namesAre(culprits)
                    + (stuck.isEmpty() ? " " : " stuck ")
                    + Words.doing(first)
                    + Words.at(first)
                    + Words.behind(victims, culprits))
            .because(
                stuck.isEmpty()
                    ? "One dump cannot show whether this lasts"
                    : "No progress in " + Words.span(inquiry.track(first).unmoved()))
            .because("The innermost call is " + first.stack().frames().get(0))
            .remedy(remedy(first)));
  }

  private static boolean worksInIo(Sighting thread) {
    CallStack stack = thread.stack();
    return !thread.isIdle()
        && switch (thread.action()) {
          case RESPONSE -> !LISTENS.matcher(thread.name()).find();
          case CONNECT, DNS, ENTROPY, FILE_WRITE, FILE_OTHER, FILE_LOCK, SOCKET_WRITE -> true;
          case SOCKET_READ -> expectsAnswer(thread);
          // Any other read of a file may be one of standard input or of a pipe.
          case FILE_READ -> stack.has(Role.REQUEST);
          default -> false;
        };
  }

  private static boolean expectsAnswer(Sighting thread) {
    CallStack stack = thread.stack();
    if (stack.has(Role.DATABASE_CALL) || stack.has(Role.REQUEST)) {
      return true;
    }
    if (!stack.runsApplication()) {
      return false;
    }
    String code =
        stack.applicationFrames().stream()
            .limit(3)
            .map(
                frame ->
                    frame.className().substring(frame.className().lastIndexOf('.') + 1)
                        + "."
                        + frame.method())
            .collect(Collectors.joining(" "));
    if (stack.isIn(Role.HTTP_CALL)) {
      return !LISTENS.matcher(thread.name()).find();
    }
    // The method that is given an accepted connection reads the next request itself.
    if (stack.location().filter(frame -> SERVES.contains(frame.method())).isPresent()) {
      return false;
    }
    String names = thread.name() + " " + code;
    return !LISTENS.matcher(names).find()
        && (thread.pool().isPresent()
            || !READER.matcher(names).find()
            || ASKS.matcher(names).find());
  }

  private static String remedy(Sighting thread) {
    if (thread.stack().has(Role.DATABASE_CALL)) {
      return "Look in the database for a slow query or a lock, and set a query timeout and the driver's socket timeout.";
    }
    return switch (thread.action()) {
      case CONNECT ->
          "Check that the peer is up and that no firewall or NetworkPolicy drops the packets, and set a connect timeout.";
      case DNS -> "Check the name servers in /etc/resolv.conf and that the pod may reach them.";
      case ENTROPY ->
          "Use new SecureRandom() in place of getInstanceStrong(), or set -Djava.security.egd=file:/dev/urandom.";
      case FILE_WRITE, FILE_READ, FILE_OTHER ->
          "Check the volume, or whatever should be reading this pipe or the container's output. For logs, use an appender that never blocks.";
      default -> "Find out why the peer does not respond, and set a timeout on this call.";
    };
  }
}
