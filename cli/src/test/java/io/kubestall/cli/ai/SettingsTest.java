package io.kubestall.cli.ai;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kubestall.explain.Provider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Providers are only chosen here, and never asked. */
class SettingsTest {
  @TempDir Path home;
  @TempDir Path here;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsTheFileHoweverItWasSaved(String charset) throws IOException {
    String text =
        "\uFEFF# mine\r\n  Model = \"a:3b\"  # small\r\n\r\nollama.host=http\\://localhost\\:7\r\n";
    Files.writeString(here.resolve(".jstall-ai-config"), text, Charset.forName(charset));

    Provider provider = choose();

    assertThat(provider).hasToString("http://localhost:7");
    assertThat(provider.model()).isEqualTo("a:3b");
  }

  @Test
  void namesABadLineWithoutQuotingIt() throws IOException {
    Files.writeString(home.resolve(ConfigFile.NAME), "model=m\napikey=s3cret");

    assertThatThrownBy(this::choose)
        .hasMessageContaining("line 2")
        .hasMessageNotContaining("s3cret");
  }

  @Test
  void thereIsNoDefaultRemoteEndpoint() {
    assertThatThrownBy(() -> choose("--remote", "--model", "m")).hasMessageContaining("no default");
  }

  @Test
  void onlyTheUsersOwnFileMayNameAnotherMachine() throws IOException {
    Path file =
        Files.writeString(
            here.resolve(ConfigFile.NAME), "model=m\nbase.url=https://llm.invalid/v1");
    assertThatThrownBy(this::choose).hasMessageContaining("would send the evidence to llm.invalid");

    Files.move(file, home.resolve(ConfigFile.NAME));
    assertThat(choose()).hasToString("https://llm.invalid");
  }

  @Test
  void localDoesNotTakeTheRemoteProvidersModel() throws IOException {
    Files.writeString(
        home.resolve(ConfigFile.NAME), "provider=gardener\nmodel=big\nollama.host=localhost:7");

    assertThatThrownBy(this::choose).hasMessageContaining("'gardener'");
    assertThat(choose("--local").model()).isNotEqualTo("big");
  }

  @ParameterizedTest
  @CsvSource({"'',true", "--intelligent-filter,true", "--no-intelligent-filter,false"})
  void foldsLibraryFramesUnlessToldNotTo(String flag, boolean folded) {
    String[] flags = flag.isEmpty() ? new String[0] : new String[] {flag};

    assertThat(CommandLine.populateCommand(new PromptFlags(), flags).detail().foldLibraries())
        .isEqualTo(folded);
  }

  @Test
  void refusesAQuestionThatItWouldGarble() {
    PromptFlags flags = CommandLine.populateCommand(new PromptFlags(), "--question", "-");

    assertThatThrownBy(
            () -> flags.question(new ByteArrayInputStream("Hängt es?".getBytes(ISO_8859_1))))
        .hasMessageContaining("could not be decoded");
  }

  private Provider choose(String... flags) throws IOException {
    return CommandLine.populateCommand(new ProviderFlags(), flags)
        .provider(ConfigFile.find(here, home), "k3y")
        .orElseThrow();
  }
}
