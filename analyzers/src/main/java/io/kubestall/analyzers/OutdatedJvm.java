package io.kubestall.analyzers;

import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;

/** The JVM lacks updates. */
final class OutdatedJvm implements Rule {
  @Override
  public void examine(Inquiry inquiry) {
    JvmAge.of(inquiry.evidence()).flatMap(JvmAge::finding).ifPresent(inquiry::report);
  }
}
