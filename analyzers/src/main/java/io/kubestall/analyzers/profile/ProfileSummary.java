package io.kubestall.analyzers.profile;

import io.kubestall.analyzers.rules.Inquiry;
import io.kubestall.analyzers.rules.Rule;

/** Says where a recording's profile spent its samples. */
public final class ProfileSummary implements Rule {
  @Override
  public boolean concerns(Inquiry inquiry) {
    return !inquiry.evidence().hasOnlyDumps();
  }

  @Override
  public void examine(Inquiry inquiry) {
    HottestFrames.find(inquiry.evidence(), inquiry.catalog()).ifPresent(inquiry::report);
  }
}
