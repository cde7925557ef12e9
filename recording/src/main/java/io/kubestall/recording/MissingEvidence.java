package io.kubestall.recording;

import java.io.IOException;

/**
 * Something that could not be collected.
 *
 * @param evidence what is missing, as one word: {@code ThreadDump}, {@code CoreDump}
 * @param reason why, as one word that programs can match: {@code AttachDisabled}
 * @param message why, for people
 * @param remedy how to allow it
 */
public record MissingEvidence(String evidence, String reason, String message, String remedy) {
  public static final String THREAD_DUMP = "ThreadDump";

  /** The JVM has virtual threads, or may have, and they were not all listed. */
  public static final String VIRTUAL_THREADS = "VirtualThreads";

  /** Part of the evidence is there, and was not understood. */
  public static final String UNREADABLE = "Unreadable";

  /** One dump shows work that waits, and cannot show whether that lasts. */
  public static final String TOO_FEW_DUMPS = "TooFewDumps";

  /** The JVM was asked by signal, so its dumps are in its standard output. */
  public static final String IN_LOG = "PrintedToLog";

  /** The JVM was signalled to open its attach socket, and did not. */
  public static final String NO_LISTENER = "NoAttachListener";

  /** The JVM took a request and did not answer it. */
  public static final String NO_ANSWER = "NoAnswer";

  /** The JVM gave no dump itself, so its stacks were read from a core. */
  public static final String FROM_CORE = "ReadFromCore";

  public String toJson() {
    return new JsonText()
        .text("evidence", evidence)
        .text("reason", reason)
        .text("message", message)
        .text("remedy", remedy)
        .toString();
  }

  public static MissingEvidence fromJson(String json) throws IOException {
    JsonFields fields = JsonFields.of(json);
    return new MissingEvidence(
        fields.text("/evidence"),
        fields.text("/reason"),
        fields.text("/message"),
        fields.text("/remedy"));
  }

  /** Whether a stall could hide in what is missing, with this many dumps to judge by. */
  public boolean rulesOutHealthy(int dumps) {
    boolean ofThreads = evidence.equals(THREAD_DUMP) || evidence.equals(Layout.THREAD_DUMPS);
    return evidence.equals(VIRTUAL_THREADS)
        || (ofThreads && (reason.equals(UNREADABLE) || reason.equals(TOO_FEW_DUMPS)))
        || (ofThreads && reason.equals(NO_ANSWER) && dumps < 2);
  }

  /** Whether dumps lifted from the JVM's log make up for it. */
  public boolean isMendedByLog() {
    return evidence.equals(THREAD_DUMP) && (reason.equals(IN_LOG) || reason.equals(NO_LISTENER));
  }
}
