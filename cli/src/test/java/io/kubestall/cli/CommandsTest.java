package io.kubestall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.cli.inspect.StatusCommand;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class CommandsTest {
  @Test
  void findsTheCommandWhereverItStandsButNotAsAFlagsValue() {
    assertThat(Commands.find(List.of("-f", "list", "threads", "all")))
        .isEqualTo(new Commands.Call("threads", true, List.of("-f", "list", "all")));
    assertThat(Commands.find(List.of("record", "summary", "a.zip")).name())
        .isEqualTo("record summary");
    assertThat(Commands.find(List.of("kubectl", "-n", "open", "get", "x")))
        .isEqualTo(new Commands.Call("kubectl get", true, List.of("-n", "open", "x")));
    assertThat(Commands.find(List.of("--", "list")).name()).isEqualTo("status");
  }

  @Property(seed = "4", tries = 200)
  void theShortCutReadsACallAsPicocliDoes(@ForAll("calls") List<String> arguments) {
    StatusCommand.plain(arguments)
        .ifPresent(
            plain -> {
              CommandLine parser = Commands.parser("status");
              parser.parseArgs(arguments.toArray(new String[0]));
              assertThat(plain).usingRecursiveComparison().isEqualTo(parser.getCommand());
            });
  }

  @Provide
  Arbitrary<List<String>> calls() {
    return Arbitraries.of(
            "--format", "json", "text", "a b.txt", "@file", "12", "-", "", "\"q\"", "--full")
        .list()
        .ofMaxSize(4);
  }
}
