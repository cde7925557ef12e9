package io.kubestall.scenarios;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Loads a plugin anew fifty times a second and keeps every copy. With the argument {@code released}
 * it keeps none, and is healthy.
 */
public final class LoaderLeak {
  /** What is loaded again and again. */
  static final class Plugin {}

  private static final class PluginLoader extends ClassLoader {
    Class<?> define(byte[] code) {
      return defineClass(null, code, 0, code.length);
    }
  }

  private static final List<Class<?>> plugins = new ArrayList<>();

  private LoaderLeak() {}

  public static void main(String[] args) throws Exception {
    boolean released = List.of(args).contains("released");
    byte[] code = pluginCode();
    Stage.start(
        "plugin-reload",
        () ->
            Stage.repeat(
                () -> {
                  if (released) {
                    plugins.clear();
                  }
                  plugins.add(new PluginLoader().define(code));
                  Thread.sleep(20);
                }));
    Stage.ready();
  }

  private static byte[] pluginCode() throws IOException {
    try (InputStream in = LoaderLeak.class.getResourceAsStream("LoaderLeak$Plugin.class")) {
      return Objects.requireNonNull(in).readAllBytes();
    }
  }
}
