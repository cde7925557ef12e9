package io.kubestall.analyzers.dump;

import org.jspecify.annotations.Nullable;

/**
 * One line of a stack, without its class loader and module.
 *
 * @param source what stands in the brackets: {@code Ledger.java:42}, {@code Native Method}
 */
public record Frame(String className, String method, String source) {
  // A record's own equals and hashCode go through method handles, which are slow in a young JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame that
        && className.equals(that.className)
        && method.equals(that.method)
        && source.equals(that.source);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * className.hashCode() + method.hashCode()) + source.hashCode();
  }

  @Override
  public String toString() {
    return className + "." + method + "(" + source + ")";
  }
}
