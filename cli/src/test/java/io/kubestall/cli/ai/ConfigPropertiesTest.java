package io.kubestall.cli.ai;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.cli.shell.Failure;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ConfigPropertiesTest {
  @Property(seed = "9", tries = 300)
  void anyBytesAreReadOrRefusedByLine(@ForAll byte[] bytes) {
    try {
      assertThat(ConfigFile.parse(Path.of("f"), bytes).size()).isLessThan(6);
    } catch (Failure failure) {
      assertThat(failure).hasMessageMatching("f, line \\d+: not a known setting");
    }
  }
}
