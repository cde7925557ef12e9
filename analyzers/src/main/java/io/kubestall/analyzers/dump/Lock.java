package io.kubestall.analyzers.dump;

import org.jspecify.annotations.Nullable;

/**
 * An object that threads hold or wait for.
 *
 * @param id an address or identity hash. A collection may move the object between two dumps.
 */
public record Lock(String id, String className) {
  // Written out for the reason that Frame's are.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lock that && id.equals(that.id) && className.equals(that.className);
  }

  @Override
  public int hashCode() {
    return 31 * id.hashCode() + className.hashCode();
  }
}
