package io.kubestall.cli.shell;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** Something that could not be done: the message is the cause, and the remedy the next step. */
public final class Failure extends RuntimeException {
  private final String remedy;

  public Failure(String cause, String remedy) {
    super(cause);
    this.remedy = remedy;
  }

  /** Puts anything that was thrown into a user's terms. */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    if (thrown instanceof UncheckedIOException && thrown.getCause() != null) {
      return of(thrown.getCause());
    }
    if (thrown instanceof NoSuchFileException e) {
      return new Failure("No such file or folder: " + e.getFile(), "Check the name.");
    }
    if (thrown instanceof AccessDeniedException e) {
      return new Failure("Permission denied: " + e.getFile(), "Check its owner and its mode.");
    }
    if (thrown instanceof FileAlreadyExistsException e) {
      return new Failure(e.getFile() + " exists", "Choose another name, or remove it.");
    }
    if (thrown instanceof InvalidPathException e) {
      return new Failure(
          "Java cannot name the file " + e.getInput() + " in this locale",
          "Set LC_ALL=C.UTF-8, or pass the file on standard input as `-`.");
    }
    if (thrown instanceof IOException && thrown.getMessage() != null) {
      return new Failure(thrown.getMessage(), "");
    }
    if (thrown instanceof OutOfMemoryError) {
      return new Failure("Out of memory", "Give kubestall more: java -Xmx2g -jar kubestall.jar");
    }
    StackTraceElement[] stack = thrown.getStackTrace();
    return new Failure(
        "Internal error: " + thrown + (stack.length == 0 ? "" : " at " + stack[0]),
        "This is a fault in kubestall. Please report it, with the input if you can.");
  }

  /** What to do next; empty where the message says it. */
  public String remedy() {
    return remedy;
  }
}
