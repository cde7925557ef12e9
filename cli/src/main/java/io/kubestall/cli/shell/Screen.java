package io.kubestall.cli.shell;

import io.kubestall.analyzers.render.Page;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The whole terminal, redrawn like top's, and given back as it was however the process ends. */
public final class Screen implements AutoCloseable {
  /** The alternate screen, with no cursor and with long lines cut off. */
  private static final String ENTER = "\033[?1049h\033[?25l\033[?7l";

  private static final String LEAVE = "\033[?7h\033[?25h\033[?1049l";

  private final Terminal terminal;
  private final Optional<String> settings = Tty.stty("-g");
  private boolean closed;

  private Screen(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Takes over the terminal. From here on, the q key ends the process. */
  public static Screen open(Terminal terminal) {
    var screen = new Screen(terminal);
    Runtime.getRuntime().addShutdownHook(new Thread(screen::close));
    terminal.print(ENTER);
    if (screen.settings.isPresent() && Tty.stty("-icanon", "-echo", "min", "1").isPresent()) {
      var keys = new Thread(Screen::exitOnQ, "keys");
      keys.setDaemon(true);
      keys.start();
    }
    return screen;
  }

  /** Replaces what is shown with as much of the content as fits. */
  public synchronized void draw(Consumer<Page> content) {
    if (closed) {
      return;
    }
    Tty.Size size = Tty.size();
    var page = new Page(size.columns(), terminal.colour());
    content.accept(page);
    List<String> lines = page.lines();
    var frame = new StringBuilder();
    for (int row = 0; row < size.rows(); row++) {
      frame.append("\033[").append(row + 1).append(";1H\033[K");
      frame.append(row < lines.size() ? lines.get(row) : "");
    }
    terminal.print(frame.toString());
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      settings.ifPresent(Tty::stty);
      terminal.print(LEAVE);
    }
  }

  private static void exitOnQ() {
    try (InputStream keys = new FileInputStream(Tty.DEVICE)) {
      for (int key = keys.read(); key >= 0; key = keys.read()) {
        if (key == 'q' || key == 'Q') {
          Runtime.getRuntime().exit(ExitCode.OK.code());
        }
      }
    } catch (IOException noKeyboard) {
      // Ctrl-C still works.
    }
  }
}
