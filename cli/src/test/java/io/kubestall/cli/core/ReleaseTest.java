package io.kubestall.cli.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReleaseTest {
  private static final Release CORE = new Release("17.0.9", "Acme", "Linux", "x86_64");

  @Test
  void prefersTheSameBuildAndNeverTakesAnotherReleaseOrCpu() {
    assertThat(CORE.fit(CORE))
        .isGreaterThan(new Release("17.0.9", "Other", "Linux", "x86_64").fit(CORE));
    assertThat(new Release("17.0.2", "Other", "Linux", "x86_64").fit(CORE)).isPositive();
    assertThat(new Release("21.0.9", "Acme", "Linux", "x86_64").fit(CORE)).isZero();
    assertThat(new Release("17.0.9", "Acme", "Linux", "aarch64").fit(CORE)).isZero();
  }

  @Test
  void matchesARuntimeThatNamesOnlyItsVersion() {
    assertThat(CORE.fit(Release.parse("JAVA_VERSION=\"17.0.9\"\nMODULES=\"java.base\"\n")))
        .isPositive();
  }

  @Test
  void anUnknownJdkMatchesNothing() {
    assertThat(Release.parse("").fit(Release.parse("no release file"))).isZero();
  }
}
