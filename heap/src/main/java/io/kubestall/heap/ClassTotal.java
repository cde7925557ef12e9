package io.kubestall.heap;

/** Some instances of one class, and their bytes. */
public record ClassTotal(String className, long instances, long bytes) {}
