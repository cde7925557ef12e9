package io.kubestall.analyzers.dump;

/**
 * An object that threads hold or wait for.
 *
 * @param id an address or identity hash. A collection may move the object between two dumps.
 */
public record Lock(String id, String className) {}
