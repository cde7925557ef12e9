package io.kubestall.analyzers.render;

import java.util.ArrayList;
import java.util.List;

/** Lines of text for people. Whatever is added is made {@link Printable} first. */
public final class Page {
  /** The width of a file or a pipe, where a sentence is easier to search for on one line. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private final int width;
  private final boolean colour;
  private final String margin;
  private final List<String> lines;

  public Page(int width, boolean colour) {
    this(width, colour, "", new ArrayList<>());
  }

  private Page(int width, boolean colour, String margin, List<String> lines) {
    this.width = width;
    this.colour = colour;
    this.margin = margin;
    this.lines = lines;
  }

  /** Writes to the same page, one step further in. */
  public Page indented() {
    return new Page(width, colour, margin + "  ", lines);
  }

  /** Leaves one empty line between what came before and what follows. */
  public void gap() {
    if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
      lines.add("");
    }
  }

  /** A line that is never wrapped, such as a stack frame. */
  public void line(Style style, String text) {
    lines.add(text.isEmpty() ? "" : margin + paint(style, Printable.of(text)));
  }

  public void paragraph(String text) {
    paragraph(Style.PLAIN, text);
  }

  public void paragraph(Style style, String text) {
    for (String line : wrap(Printable.of(text), room(), room())) {
      lines.add(margin + paint(style, line));
    }
  }

  /** A paragraph that opens with a highlighted word. */
  public void headline(Style style, String lead, String text) {
    hanging(style, Printable.of(lead) + " ", text, 2);
  }

  /** A paragraph that stays to the right of its label. */
  public void field(String label, String text) {
    String lead = Printable.of(label);
    hanging(Style.FAINT, lead, text, Printable.columns(lead));
  }

  public void table(Table table) {
    List<String> rows = table.layOut(room());
    lines.add(margin + paint(Style.STRONG, rows.get(0)));
    for (String row : rows.subList(1, rows.size())) {
      lines.add(margin + row);
    }
  }

  public List<String> lines() {
    return List.copyOf(lines);
  }

  @Override
  public String toString() {
    var text = new StringBuilder();
    for (String line : lines) {
      text.append(line).append('\n');
    }
    return text.toString();
  }

  private void hanging(Style style, String lead, String text, int indent) {
    String start = paint(style, lead);
    int firstRoom = room() - Printable.columns(lead);
    for (String line : wrap(Printable.of(text), firstRoom, room() - indent)) {
      lines.add((margin + start + line).stripTrailing());
      start = " ".repeat(indent);
    }
  }

  private int room() {
    return width - margin.length();
  }

  private String paint(Style style, String text) {
    return colour ? style.paint(text) : text;
  }

  /** A word longer than a line stays whole, so that it can be copied. */
  private static List<String> wrap(String text, int firstRoom, int laterRoom) {
    var wrapped = new ArrayList<String>();
    int room = firstRoom;
    int lineStart = 0;
    int used = 0;
    for (int start = 0; start < text.length(); ) {
      int space = text.indexOf(' ', start);
      int end = space < 0 ? text.length() : space;
      int word = Printable.columns(text.substring(start, end));
      if (start > lineStart && word > room - used) {
        wrapped.add(text.substring(lineStart, start - 1));
        lineStart = start;
        used = 0;
        room = laterRoom;
      }
      used += word + 1;
      start = end + 1;
    }
    wrapped.add(text.substring(lineStart));
    return wrapped;
  }
}
