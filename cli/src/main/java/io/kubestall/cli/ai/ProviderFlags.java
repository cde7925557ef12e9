package io.kubestall.cli.ai;

import io.kubestall.cli.shell.Failure;
import io.kubestall.explain.Protocol;
import io.kubestall.explain.Provider;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a model, over what the configuration file says. */
final class ProviderFlags {
  static final String KEY_VARIABLE = "KUBESTALL_AI_KEY";
  private static final String OLLAMA_HOST = "http://127.0.0.1:11434";
  private static final String OLLAMA_MODEL = "qwen3:30b";

  @Option(names = "--local", description = "Use Ollama, whatever the configuration says.")
  boolean local;

  @Option(names = "--remote", description = "Use the OpenAI-compatible endpoint, with a key.")
  boolean remote;

  @Option(
      names = "--base-url",
      paramLabel = "URL",
      description =
          "An OpenAI-compatible endpoint, such as https://llm.example.com/v1; with --local, Ollama's.")
  @Nullable String baseUrl;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "The model; for Ollama by default " + OLLAMA_MODEL + ".")
  @Nullable String model;

  /** Empty if it takes a key that is not there. */
  Optional<Provider> provider(ConfigFile config, @Nullable String keyVariable) {
    Protocol configured = configured(config);
    Protocol protocol = protocol(config, configured);
    // A model and a key in the file belong to the file's provider.
    Optional<String> name =
        Optional.ofNullable(model)
            .or(() -> config.get("model").filter(any -> protocol == configured));
    Optional<String> key =
        Optional.ofNullable(keyVariable)
            .filter(value -> !value.isBlank())
            .or(
                () ->
                    config
                        .get("api.key")
                        .filter(any -> protocol == configured || protocol == Protocol.OPENAI));
    if (remote && key.isEmpty()) {
      return Optional.empty();
    }
    URI endpoint = endpoint(protocol, config);
    if (name.isEmpty() && protocol == Protocol.OPENAI) {
      throw new Failure(
          "No model is named", "Pass --model, or set model in ~/" + ConfigFile.NAME + ".");
    }
    try {
      return Optional.of(
          new Provider(protocol, endpoint, name.orElse(OLLAMA_MODEL), key.orElse(null)));
    } catch (IllegalArgumentException e) {
      throw new Failure(String.valueOf(e.getMessage()), "");
    }
  }

  private static Protocol configured(ConfigFile config) {
    String usual = config.get("base.url").isPresent() ? "openai" : "ollama";
    return config.get("provider").orElse(usual).equalsIgnoreCase("ollama")
        ? Protocol.OLLAMA
        : Protocol.OPENAI;
  }

  private Protocol protocol(ConfigFile config, Protocol configured) {
    if (local && remote) {
      throw new Failure("Both --local and --remote are given", "Choose one.");
    }
    String named = config.get("provider").orElse("openai");
    // jstall's remote provider is no obstacle to asking a local one.
    if (!named.matches(local ? "(?i)ollama|openai|gardener" : "(?i)ollama|openai")) {
      throw new Failure(
          config + " names the provider '" + named + "', which kubestall does not speak",
          "Set provider to ollama, or to openai with a base.url.");
    }
    if (local) {
      return Protocol.OLLAMA;
    }
    return remote || baseUrl != null ? Protocol.OPENAI : configured;
  }

  private URI endpoint(Protocol protocol, ConfigFile config) {
    if (baseUrl != null) {
      return uri(baseUrl);
    }
    String text =
        protocol == Protocol.OLLAMA
            ? config
                .get("ollama.host")
                .map(host -> host.contains("://") ? host : "http://" + host)
                .orElse(OLLAMA_HOST)
            : config
                .get("base.url")
                .orElseThrow(
                    () ->
                        new Failure(
                            "No remote endpoint is set, and there is no default one",
                            "Pass --base-url, or set base.url in ~/" + ConfigFile.NAME + "."));
    URI endpoint = uri(text);
    String host = endpoint.getHost();
    if (!config.own()
        && host != null
        && !host.matches("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]")) {
      throw new Failure(
          config
              + " would send the evidence to "
              + host
              + ", and a file in this folder may not be yours",
          "If that is what you want, pass --base-url, or move the file to your home folder.");
    }
    return endpoint;
  }

  private static URI uri(String text) {
    try {
      return new URI(text.strip());
    } catch (URISyntaxException e) {
      throw new Failure(
          "The endpoint is not a URL: " + e.getReason(),
          "Write it like https://llm.example.com/v1");
    }
  }
}
