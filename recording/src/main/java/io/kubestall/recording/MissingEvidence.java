package io.kubestall.recording;

/**
 * Something that could not be collected.
 *
 * @param evidence what is missing, as one word: {@code ThreadDump}, {@code CoreDump}
 * @param reason why, as one word that programs can match: {@code AttachDisabled}
 * @param message why, for people
 * @param remedy how to allow it
 */
public record MissingEvidence(String evidence, String reason, String message, String remedy) {}
