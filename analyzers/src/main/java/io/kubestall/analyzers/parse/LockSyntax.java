package io.kubestall.analyzers.parse;

import io.kubestall.analyzers.dump.Lock;
import org.jspecify.annotations.Nullable;

/** The ways in which a lock and its owner are written. */
final class LockSyntax {
  private static final String OWNED_BY = " owned by";

  private LockSyntax() {}

  /** {@code <0x1f> (a a.B)}, {@code <a.B@1f>} or {@code a.B@1f}, from a position on. */
  static @Nullable Lock parse(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    if (!text.startsWith("<", at)) {
      if (text.startsWith("0x", at) && text.indexOf(" (a ", at) > 0) {
        // A page has swallowed the angle brackets.
        return parse("<" + text.substring(at).replaceFirst(" ", "> "), 0);
      }
      // Tomcat writes (a a.B@1f).
      at += text.startsWith("(a ", at) ? 3 : 0;
      int space = text.indexOf(' ', at);
      return identity(text.substring(at, space < 0 ? text.length() : space));
    }
    int close = text.indexOf('>', at);
    if (close < 0) {
      return null;
    }
    String id = text.substring(at + 1, close);
    int type = text.indexOf("(a ", close);
    int typeEnd = type < 0 ? -1 : text.indexOf(')', type);
    if (typeEnd < 0 || id.indexOf(' ') >= 0) {
      return identity(id);
    }
    return new Lock(id, className(text.substring(type + 3, typeEnd)));
  }

  /** {@code a.B@1f}, or a javacore's {@code a/B@0x1F}, which may go on with a second address. */
  static @Nullable Lock identity(String text) {
    int at = text.lastIndexOf('@');
    int end = at + 1;
    while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    return at <= 0 || end == at + 1
        ? null
        : new Lock(text.substring(at + 1, end), className(text.substring(0, at)));
  }

  static String className(String written) {
    return written.replace('/', '.');
  }

  /**
   * Reads {@code owned by} and then {@code "name" Id=1}, {@code "name" t@1}, {@code name id=1} or
   * {@code : name}, or else {@code owner #1}.
   */
  static void readOwner(String text, ThreadDraft waiter) {
    int at = text.indexOf(OWNED_BY);
    if (at < 0) {
      waiter.ownerId =
          text.contains(", owner #") ? Numbers.after(text, ", owner #") : waiter.ownerId;
      return;
    }
    String owner = text.substring(at + OWNED_BY.length());
    int close = owner.lastIndexOf('"');
    if (owner.startsWith(": ")) {
      waiter.ownerName = owner.substring(2);
    } else if (owner.startsWith(" \"") && close > 1) {
      String rest = owner.substring(close + 1);
      waiter.ownerId = Numbers.after(rest, rest.startsWith(" t@") ? " t@" : "d=");
      // Anything else after the quote is more of a name that goes on in the next line.
      if (waiter.ownerId != null || rest.isEmpty() || rest.startsWith(" (")) {
        waiter.ownerName = owner.substring(2, close);
      }
    } else {
      int id = Math.max(owner.lastIndexOf(" id="), owner.lastIndexOf(" Id="));
      if (id > 0) {
        waiter.ownerName = owner.substring(1, id);
        waiter.ownerId = Numbers.at(owner, id + " id=".length());
      }
    }
  }
}
