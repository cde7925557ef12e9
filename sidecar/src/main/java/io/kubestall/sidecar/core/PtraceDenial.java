package io.kubestall.sidecar.core;

import io.kubestall.sidecar.process.JvmProcess;
import io.kubestall.sidecar.request.Declined;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Works out which of the kernel's checks refused ptrace, since all give the same error. */
final class PtraceDenial {
  private static final long CAP_SYS_PTRACE = 1L << 19;
  private static final String FROM_NODE = "take the core from the node with gcore.";

  private PtraceDenial() {}

  static Declined filtered() {
    return new Declined(
        "PtraceDeniedBySeccomp",
        "The sidecar's seccomp profile forbids ptrace",
        "Use a profile that allows it, as RuntimeDefault does from Linux 4.8 on, or " + FROM_NODE);
  }

  static Declined of(JvmProcess jvm) {
    String scope;
    try {
      scope = Files.readString(Path.of("/proc/sys/kernel/yama/ptrace_scope")).strip();
    } catch (IOException noYama) {
      scope = "0";
    }
    return of(Status.of(Long.toString(jvm.pid())), Status.of("self"), scope);
  }

  static Declined of(Status target, Status own, String yamaScope) {
    if (target.number("TracerPid") != 0) {
      return new Declined(
          "AlreadyTraced",
          "Process "
              + target.number("TracerPid")
              + " is tracing the JVM, and there can be only one tracer",
          "Detach that debugger.");
    }
    if (yamaScope.equals("3")) {
      return new Declined(
          "PtraceDeniedByYama",
          "The node forbids all ptrace: kernel.yama.ptrace_scope is 3",
          "Only a reboot lowers that setting. Run the pod on another node.");
    }
    boolean capable = (own.mask("CapEff") & CAP_SYS_PTRACE) != 0;
    boolean alike =
        target.text("Uid").equals(own.text("Uid"))
            && target.text("Gid").equals(own.text("Gid"))
            && (target.mask("CapPrm") & ~own.mask("CapPrm")) == 0;
    if (!capable && !alike) {
      return new Declined(
          "PtraceDeniedByIds",
          "The JVM has other user or group ids than the sidecar, or more capabilities",
          "Set runAsUser and runAsGroup on the container, or " + FROM_NODE);
    }
    if (!capable && !yamaScope.equals("0")) {
      return new Declined(
          "PtraceDeniedByYama",
          "The node's kernel.yama.ptrace_scope is "
              + yamaScope
              + ", and the sidecar lacks CAP_SYS_PTRACE",
          "Set kernel.yama.ptrace_scope to 0 on the node, or " + FROM_NODE);
    }
    return new Declined(
        "PtraceDenied",
        "The kernel refused ptrace: AppArmor or SELinux forbids it, the JVM is not dumpable, or a debugger holds one of its threads",
        "See the node's audit log, or " + FROM_NODE);
  }
}
