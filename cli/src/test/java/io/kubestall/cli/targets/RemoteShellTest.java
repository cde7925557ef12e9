package io.kubestall.cli.targets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class RemoteShellTest {
  @Test
  void splitsAPrefixAtSpacesOutsideQuotes() {
    assertThat(RemoteShell.words(" ssh -o 'Proxy Command'=\"a b\" '' host "))
        .containsExactly("ssh", "-o", "Proxy Command=a b", "", "host");
    assertThatThrownBy(() -> RemoteShell.words("ssh 'host")).hasMessageContaining("left open");
  }

  @Property(seed = "4", tries = 40)
  void passesAnArgumentThroughTwoShellsUnchanged(
      @ForAll
          @Chars({'\'', '"', '$', '`', '\\', ' ', ';', '\n', '*', 'q', '(', ')'})
          @StringLength(max = 12)
          String word)
      throws IOException {
    Assume.that(!OS.WINDOWS.isCurrentOs());
    var shell = new RemoteShell(List.of("sh", "-c"), null);
    assertThat(shell.run("printf %s \"$1\"", List.of(word), Duration.ofMinutes(1)))
        .asString(UTF_8)
        .isEqualTo(word);
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void givesUpOnAShellThatStaysSilent() {
    var shell = new RemoteShell(List.of("sh", "-c"), null);
    assertThatThrownBy(() -> shell.run("sleep 600", List.of(), Duration.ofMillis(200)))
        .isInstanceOf(InterruptedIOException.class);
  }
}
