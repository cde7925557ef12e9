package io.kubestall.analyzers.causes;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.dump.ThreadDump.VirtualThreads;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;
import io.kubestall.recording.MissingEvidence;
import java.util.regex.Pattern;

/** Notes that the dumps show a JVM to use virtual threads, and do not list them. */
final class UnlistedVirtualThreads implements Rule {
  private static final Pattern BEFORE_JDK_24 = Pattern.compile("\\((19|2[0-3])\\b");

  @Override
  public boolean concerns(Inquiry inquiry) {
    JvmEvidence jvm = inquiry.evidence();
    return inquiry.now().dump().virtualThreads() == VirtualThreads.NOT_LISTED
        && jvm.dumps().stream().noneMatch(dump -> dump.virtualThreads() == VirtualThreads.LISTED)
        && jvm.missing().stream()
            .noneMatch(gap -> gap.evidence().equals(MissingEvidence.VIRTUAL_THREADS));
  }

  @Override
  public void examine(Inquiry inquiry) {
    inquiry.lacks(
        new MissingEvidence(
            isOnlyAHint(inquiry) ? "UnmountedThreads" : MissingEvidence.VIRTUAL_THREADS,
            "NotListed",
            "The JVM uses virtual threads, and a text dump leaves out those that wait",
            "Let kubestall attach to the running JVM, which lists them where that is safe."));
  }

  /** A lone saved dump of these JDKs, with no thread mounted, keeps its verdict. */
  private static boolean isOnlyAHint(Inquiry inquiry) {
    ThreadDump dump = inquiry.now().dump();
    return inquiry.evidence().hasOnlyDumps()
        && inquiry.hasOneDump()
        && !inquiry.now().hasCarriers()
        && BEFORE_JDK_24.matcher(String.valueOf(dump.vm())).find();
  }
}
