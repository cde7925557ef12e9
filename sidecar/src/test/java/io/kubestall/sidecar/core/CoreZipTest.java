package io.kubestall.sidecar.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CoreZipTest {
  @Property(tries = 100, seed = "7")
  void readsBackWhatItWrote(@ForAll long pid, @ForAll String name, @ForAll boolean stopped)
      throws IOException {
    var facts = new CoreZip(pid, name, Instant.EPOCH, "/" + name, name, stopped);

    assertThat(CoreZip.parse(facts.toProperties())).isEqualTo(facts);
  }

  @Property(tries = 100, seed = "7")
  void refusesAnyOtherText(@ForAll String text) {
    assertThatThrownBy(() -> CoreZip.parse("pid=1\n" + text)).hasMessageContaining("is damaged");
  }
}
