package io.kubestall.analyzers.unwrap;

import org.jspecify.annotations.Nullable;

/** Files that people take for thread dumps, and why each cannot serve. */
public final class OtherFormats {
  /** By their first bytes, each written as a character. */
  private static final String[][] BINARY = {
    {"PK\003\004", "a zip archive. Give it as a file of its own, or unpack the dumps"},
    {"JAVA PROFILE 1.0", "a heap dump. Take a thread dump with `jcmd PID Thread.print -l`"},
    {"FLR\0", "a flight recording. Try `jfr print --events jdk.ThreadDump` on it"},
    {"\177ELF", "a core file or a program. Read a core's threads with `jhsdb jstack`"},
    {"\3757zXZ", "compressed with xz. Unpack it first"},
    {"(\265/\375", "compressed with zstd. Unpack it first"},
    {"BZh9", "compressed with bzip2. Unpack it first"},
    {"7z\274\257", "a 7z archive. Unpack it first"},
    {"\037\213", "compressed twice. Unpack it first"},
    {"%PDF-", "a PDF. Give the dump as text"},
    {"{\\rtf", "rich text. Save it as plain text"},
    {"\211PNG", "a picture. Give the dump as text"},
    {"\377\330\377", "a picture. Give the dump as text"},
    {"\312\376\272\276", "a class file"}
  };

  /** By a piece of any of their lines. */
  private static final String[][] TEXT = {
    {"Hot threads at ", "it is Elasticsearch's hot threads, which has no states and no locks"},
    {
      "cpu usage by thread '", "it is Elasticsearch's hot threads, which has no states and no locks"
    },
    {
      "Threads Total: ", "it is Arthas's table of threads, which has no stacks (try `thread -n -1`)"
    },
    {"#instances ", "it is a class histogram"},
    {"Unable to open socket file", "it is the error of a failed attach"},
    {"AttachNotSupportedException", "it is the error of a failed attach"},
    {"goroutine 1 [", "it is a Go program's dump"},
    {"Coroutines dump ", "it is a dump of Kotlin's coroutines, which has no threads and no locks"}
  };

  private OtherFormats() {}

  /** What a line shows its file to be, as a clause. */
  public static @Nullable String shownBy(String line) {
    for (String[] format : TEXT) {
      if (line.contains(format[0])) {
        return format[1];
      }
    }
    return null;
  }

  static void refuseByMagic(String bytes) throws NoDumpException {
    for (String[] format : BINARY) {
      if (bytes.startsWith(format[0])) {
        throw new NoDumpException("not a thread dump: it is " + format[1]);
      }
    }
  }

  /** Forms that may hold a dump, and that would be read wrongly. */
  static void refuseByStart(String head) throws UnusableInputException {
    if (head.startsWith("---") && head.contains("\ninsertId: ")) {
      throw new UnusableInputException(
          "it is Cloud Logging's YAML. Export it again, with `gcloud logging read --format=json`");
    }
    if (head.contains("Content-Transfer-Encoding: quoted-printable")) {
      throw new UnusableInputException(
          "it is a mail or a web archive (MHTML). Save the dump as text, or the page as HTML");
    }
  }
}
