package io.kubestall.sidecar.attach;

import io.kubestall.recording.MissingEvidence;

/** The known reasons why a JVM cannot be asked, each with its remedy. */
public enum Obstacle {
  ENDED(
      "JvmEnded",
      "The JVM ended while it was being inspected",
      "Inspect its successor; the container's last termination tells why it ended."),
  STOPPED(
      "Stopped",
      "The JVM is stopped by a signal or a debugger",
      "Resume it with `kill -CONT`, or allow a core dump."),
  FROZEN(
      "Frozen",
      "The JVM's control group is frozen",
      "Thaw it: the container is paused or being checkpointed."),
  DENIED(
      "PermissionDenied",
      "The JVM runs as another user or group, or with more capabilities",
      "Inspect it as its own user and group; in a pod, set runAsUser and runAsGroup."),
  DISABLED(
      "AttachDisabled",
      "The JVM runs with -XX:+DisableAttachMechanism",
      "Remove that option to get jcmd data, lock owners and virtual threads."),
  NO_TMP(
      "NoWritableTmp",
      "The JVM cannot open its attach socket, since it has no writable /tmp",
      "Mount an emptyDir at /tmp to get jcmd data, lock owners and virtual threads."),
  OPENJ9(
      "OpenJ9",
      "OpenJ9 has another attach protocol, so only its javacores are collected",
      "Use OpenJ9's own jcmd for more."),
  NO_HANDLER(
      "SignalUnsafe",
      "The JVM has no attach socket and might die of SIGQUIT: it is starting, or runs with -Xrs",
      "Inspect it again once it has started. With -Xrs it needs attach enabled and a writable /tmp."),
  UNKNOWN_NAMES(
      "UnknownThreadNames",
      "This JDK names its threads in a way that kubestall does not know, so SIGQUIT is not proven safe",
      "Upgrade kubestall. Until then, start the JVM with -XX:+StartAttachListener, which needs no signal."),
  NO_LISTENER(
      MissingEvidence.NO_LISTENER,
      "The JVM was asked to open its attach socket and did not",
      "See the findings, or allow a core dump."),
  NO_ANSWER(
      MissingEvidence.NO_ANSWER,
      "The JVM took the request and did not answer",
      "See the findings, or allow a core dump.");

  private final String reason;
  private final String message;
  private final String remedy;

  Obstacle(String reason, String message, String remedy) {
    this.reason = reason;
    this.message = message;
    this.remedy = remedy;
  }

  /** What this costs. */
  public MissingEvidence keeps(String evidence) {
    return new MissingEvidence(evidence, reason, message, remedy);
  }

  /** Whether SIGQUIT may still get a dump out of the JVM. */
  public boolean leavesSignals() {
    return this == DENIED
        || this == DISABLED
        || this == NO_TMP
        || this == OPENJ9
        || this == NO_LISTENER;
  }

  String message() {
    return message;
  }
}
