package io.kubestall.explain;

/**
 * What a model wrote, without control characters other than line breaks and tabs.
 *
 * @param truncated whether it was stopped by our limit or the provider's before it had finished
 */
public record Answer(String text, boolean truncated) {}
