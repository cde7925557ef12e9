package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.unwrap.Timestamps;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** The lines that open a dump, and those before them that date it and name its process. */
final class DumpOpening {
  private static final String HOTSPOT = "Full thread dump";
  private static final String DEBUGGER = "Attaching to process ID ";
  private static final String VERSION = "JVM version is ";
  private static final int MAX_VM_LENGTH = 200;

  /** The last lines that were not blank and not part of a thread, the latest first. */
  private String previous = "";

  private String second = "";
  private String third = "";

  String previous() {
    return previous;
  }

  void clear() {
    previous = "";
    second = "";
    third = "";
  }

  /** Sees a line that is no part of a thread. */
  void see(String text, DumpDraft dump) {
    if (dump.announced && dump.isEmpty()) {
      if (text.startsWith(VERSION)) {
        describeVm(text.substring(VERSION.length()), dump);
      } else if (text.startsWith("_java_thread_list=")) {
        dump.promised = Numbers.after(text, " length=");
      } else if (text.endsWith(" active threads")) {
        dump.promised = Numbers.at(text, 0);
      } else if (text.equals("Inactive") && dump.promised != null) {
        dump.promised--;
      }
    }
    third = second;
    second = previous;
    previous = text;
  }

  /** Describes a new dump by its banner. The log's own time stands in where the dump has none. */
  void banner(String text, String stamp, DumpDraft dump) {
    // The date line has nothing after it, as a line of the application's would.
    boolean dated = previous.length() > 3 && previous.charAt(previous.length() - 3) == ':';
    LocalDateTime takenAt = dated ? Timestamps.lastIn(previous) : null;
    dump.announced = true;
    dump.takenAt = takenAt != null ? takenAt : Timestamps.ofStamp(stamp);
    if (text.startsWith(HOTSPOT)) {
      String vm = text.substring(HOTSPOT.length(), text.length() - (text.endsWith(":") ? 1 : 0));
      describeVm(vm, dump);
      dump.traits.banner(vm);
      dump.expectsEnd = true;
      // The jcmd program starts its output with the pid.
      dump.traits.pid(dated && second.endsWith(":") ? wholeNumber(second, 1) : null);
    } else {
      dump.traits.pid(Numbers.after(previous, DEBUGGER));
    }
    clear();
  }

  /** Whether the three lines that open {@code Thread.dump_to_file}'s text have just come. */
  boolean opensPlainDump() {
    return second.endsWith("Z") && Timestamps.lastIn(second) != null;
  }

  /** They are the process, the time and the version. */
  void describePlainDump(DumpDraft dump) {
    dump.announced = true;
    dump.listsVirtualThreads = true;
    dump.traits.pid(wholeNumber(third, 0));
    dump.takenAt = Timestamps.lastIn(second);
    describeVm(previous, dump);
  }

  private static @Nullable Long wholeNumber(String text, int trailing) {
    Long number = Numbers.at(text, 0);
    return number != null && number.toString().length() + trailing == text.length() ? number : null;
  }

  private static void describeVm(String vm, DumpDraft dump) {
    dump.vm = vm.isBlank() ? null : vm.substring(0, Math.min(vm.length(), MAX_VM_LENGTH)).strip();
  }
}
