package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.report.FindingKind;
import io.kubestall.analyzers.report.Peer;
import io.kubestall.analyzers.report.Severity;
import io.kubestall.analyzers.sockets.SilentPeer;
import io.kubestall.analyzers.threads.Place;
import io.kubestall.analyzers.threads.Sighting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A finding that still knows its threads. Finishing it bounds its size. */
public final class Draft {
  static final Comparator<Draft> WORST_FIRST =
      (first, second) ->
          first.severity != second.severity
              ? second.severity.compareTo(first.severity)
              : Integer.compare(second.victims.size(), first.victims.size());

  private static final int MOST_CULPRITS = 20;
  private static final int MOST_FACTS = 12;
  private static final int LONGEST_TEXT = 600;

  /** A summary is for a pager. Clauses that would take it past this become evidence. */
  private static final int PAGER = 190;

  private static final int LONGEST_NAME = 256;

  private final FindingKind kind;
  private final Severity severity;
  private final List<Sighting> culprits;
  private final List<Sighting> victims;
  private final List<String> evidence = new ArrayList<>();
  private final List<Resource> resources = new ArrayList<>();
  private @Nullable SilentPeer peer;
  private @Nullable Duration waited;
  private @Nullable Frame location;
  private String summary = "";
  private String remedy = "";

  /** Its location is the application's line in the first culprit, or else in a victim. */
  public Draft(
      FindingKind kind, Severity severity, List<Sighting> culprits, List<Sighting> victims) {
    this.kind = kind;
    this.severity = severity;
    this.culprits = culprits;
    this.victims = victims;
    Stream<Sighting> leading = Stream.concat(culprits.stream().limit(1), victims.stream());
    location =
        leading
            .filter(thread -> thread.stack().surelyRunsApplication())
            .findFirst()
            .or(() -> threads().findFirst())
            .flatMap(thread -> thread.stack().location())
            .orElse(null);
  }

  FindingKind kind() {
    return kind;
  }

  Severity severity() {
    return severity;
  }

  Stream<Sighting> threads() {
    return Stream.concat(culprits.stream(), victims.stream());
  }

  boolean holdsRequests() {
    return threads().anyMatch(thread -> thread.stack().has(Role.REQUEST) || thread.isEventLoop());
  }

  public Draft at(Frame frame) {
    location = frame;
    return this;
  }

  public Draft saying(String sentence) {
    summary = sentence;
    return this;
  }

  /** Adds a clause to the summary, with the punctuation that joins it. */
  public Draft adding(String clause) {
    if (clause.isEmpty() || summary.length() + clause.length() <= PAGER) {
      summary += clause;
    } else {
      String fact = clause.substring(clause.indexOf(' ') + 1);
      evidence.add(fact);
    }
    return this;
  }

  /** Names a pool or a process that stands between its threads, or ends their chain. */
  public Draft through(Resource resource) {
    resources.add(resource);
    return this;
  }

  /** Names the peer, where no thread leads to it. */
  public Draft awaiting(SilentPeer silent) {
    peer = silent;
    return this;
  }

  public Draft lasting(Duration time) {
    waited = waited == null || time.compareTo(waited) > 0 ? time : waited;
    return this;
  }

  public Draft because(String fact) {
    return because(Stream.of(fact));
  }

  public Draft because(Stream<String> facts) {
    facts.limit(MOST_FACTS).forEach(evidence::add);
    return this;
  }

  public Draft remedy(String advice) {
    remedy = advice;
    return this;
  }

  Cause finish(Inquiry inquiry) {
    culprits.stream()
        .limit(3)
        .forEach(
            thread ->
                WorkAge.of(thread, inquiry)
                    .ifPresent(
                        age ->
                            because(
                                Words.name(thread)
                                    + " began its work "
                                    + Words.time(age)
                                    + " ago")));
    if (culprits.size() > MOST_CULPRITS) {
      because("The first " + MOST_CULPRITS + " of " + culprits.size() + " culprits are listed");
    }
    if (severity != Severity.INFO) {
      addWhatSocketsShow(inquiry);
    }
    because(Words.crowd(victims));
    var finding =
        new Finding(
            kind,
            severity,
            Words.cut(summary, LONGEST_TEXT),
            culprits.stream()
                .limit(MOST_CULPRITS)
                .map(thread -> Words.cut(thread.name(), LONGEST_NAME))
                .toList(),
            victims.size(),
            location == null ? null : Words.cut(location.toString(), LONGEST_TEXT),
            remedy,
            evidence.stream().distinct().map(fact -> Words.cut(fact, LONGEST_TEXT)).toList(),
            peer == null ? null : peer.named(),
            waited,
            places());
    return new Cause(finding, culprits, victims, List.copyOf(resources));
  }

  /** Which thread of a cycle comes first is chance, so a deadlock has the places of all. */
  private List<String> places() {
    Stream<Frame> frames =
        kind == FindingKind.DEADLOCK
            ? culprits.stream().flatMap(thread -> thread.stack().location().stream())
            : Stream.ofNullable(location);
    return frames
        .distinct()
        .limit(MOST_CULPRITS)
        .map(frame -> Words.cut(frame.toString(), LONGEST_TEXT))
        .toList();
  }

  private void addWhatSocketsShow(Inquiry inquiry) {
    List<Sighting> last =
        culprits.stream().filter(thread -> inquiry.graph().edgeFrom(thread).isEmpty()).toList();
    List<Sighting> callers = Place.crowds(last.stream()).stream().findFirst().orElse(List.of());
    if (peer == null && !callers.isEmpty() && inquiry.progress().stays(callers.get(0))) {
      peer = inquiry.peers().awaitedBy(callers).orElse(null);
    }
    SilentPeer silent = peer;
    if (silent != null) {
      lasting(silent.waited()).because(SocketWords.debt(silent));
      // A name is what the reader of a pager wants most, so it may make the summary longer.
      Peer named = silent.named();
      if (named.namespace() != null && !summary.contains(named.label())) {
        summary += SocketWords.silence(silent);
      }
      if (named.note() != null) {
        summary += "; " + named.note();
      }
      if (resources.stream().noneMatch(resource -> resource.kind() == Resource.Kind.PEER)) {
        through(new Resource(Resource.Kind.PEER, named.label(), callers, List.of()));
      }
    }
    if (holdsRequests()) {
      inquiry
          .peers()
          .backlog()
          .ifPresent(backlog -> lasting(backlog.oldest()).because(SocketWords.backlog(backlog)));
    }
    threads()
        .findFirst()
        .filter(inquiry.progress()::isStuck)
        .flatMap(thread -> inquiry.progress().lately(thread).window())
        .ifPresent(this::lasting);
  }
}
