package io.kubestall.analyzers.dump;

/**
 * One line of a stack, without its class loader and module.
 *
 * @param source what stands in the brackets: {@code Ledger.java:42}, {@code Native Method}
 */
public record Frame(String className, String method, String source) {
  @Override
  public String toString() {
    return className + "." + method + "(" + source + ")";
  }
}
