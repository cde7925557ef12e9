package io.kubestall.cli.shell;

import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.Printable;
import io.kubestall.analyzers.render.Style;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Results go to standard output; errors, notes and progress to standard error. */
public final class Terminal {
  private static final int PROGRESS_COLUMNS = 60;

  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final OutputStream err = new FileOutputStream(FileDescriptor.err);
  private final Charset charset = charset();
  private final boolean outIsScreen = isScreen(1);
  private final boolean errIsScreen = isScreen(2);
  private boolean progressShown;
  private boolean progressHidden;
  private boolean readerLeft;

  private Terminal() {}

  public static Terminal system() {
    return new Terminal();
  }

  public boolean colour() {
    return outIsScreen && colourWanted();
  }

  /** An empty page that suits standard output. */
  public Page page() {
    return new Page(width(outIsScreen), colour());
  }

  /** Writes to standard output. A reader that has gone away is no error. */
  public synchronized void print(String text) {
    endProgress();
    try {
      out.write(text.getBytes(charset));
    } catch (IOException e) {
      // Java gives no error number, but the C library's translations keep this word.
      if (!String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
        throw new Failure(
            "Cannot write the output: " + e.getMessage(), "Send it to another place.");
      }
      readerLeft = true;
    }
  }

  /** Whether standard output turned out to be a closed pipe. */
  public synchronized boolean readerLeft() {
    return readerLeft;
  }

  public void error(Failure failure) {
    var page = new Page(width(errIsScreen), errIsScreen && colourWanted());
    write(failure, page);
    tell(page.toString());
  }

  /** Writes an error the way that {@link #error} shows it. */
  public static void write(Failure failure, Page page) {
    page.headline(Style.BAD, "kubestall:", String.valueOf(failure.getMessage()));
    if (!failure.remedy().isEmpty()) {
      page.indented().paragraph(failure.remedy());
    }
  }

  /** A line for the user that is no part of the result. */
  public void note(String text) {
    tell(Printable.of(text) + "\n");
  }

  /** A note for someone who watches. Logs and pipes are spared it. */
  public void aside(String text) {
    if (errIsScreen) {
      note(text);
    }
  }

  /** A line that the next output replaces. Logs and pipes are spared it. */
  public synchronized void progress(String text) {
    if (errIsScreen && !progressHidden) {
      String line = Printable.of(text);
      tell(line.substring(0, Math.min(line.length(), PROGRESS_COLUMNS)));
      progressShown = true;
    }
  }

  public synchronized void hideProgress() {
    endProgress();
    progressHidden = true;
  }

  /** Whether standard output is a terminal that can be redrawn. */
  public boolean isScreen() {
    return outIsScreen;
  }

  private static boolean isScreen(int descriptor) {
    String term = System.getenv("TERM");
    boolean understandsEscapes =
        term == null
            ? !System.getProperty("os.name").startsWith("Windows")
                || System.getenv("WT_SESSION") != null
            : !term.equals("dumb");
    return understandsEscapes && Tty.isTerminal(descriptor);
  }

  private synchronized void tell(String text) {
    endProgress();
    try {
      err.write(text.getBytes(charset));
    } catch (IOException nowhereLeftToSaySo) {
      progressHidden = true;
    }
  }

  private void endProgress() {
    if (progressShown) {
      progressShown = false;
      tell("\r\033[K");
    }
  }

  private static int width(boolean screen) {
    String columns = System.getenv("COLUMNS");
    if (columns != null && columns.matches("[1-9]\\d{1,3}")) {
      return Integer.parseInt(columns);
    }
    return screen ? Tty.size().columns() : Page.UNLIMITED;
  }

  private static boolean colourWanted() {
    String noColour = System.getenv("NO_COLOR");
    return noColour == null || noColour.isEmpty();
  }

  /** The locale's encoding, but UTF-8 under LANG=C, where ASCII would lose part of a name. */
  private static Charset charset() {
    for (String key : new String[] {"stdout.encoding", "sun.stdout.encoding", "native.encoding"}) {
      String name = System.getProperty(key);
      if (name != null && Charset.isSupported(name)) {
        Charset charset = Charset.forName(name);
        return charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset;
      }
    }
    return StandardCharsets.UTF_8;
  }
}
