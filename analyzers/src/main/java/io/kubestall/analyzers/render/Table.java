package io.kubestall.analyzers.render;

import java.util.ArrayList;
import java.util.List;

/** Rows under headings. On a narrow {@link Page} the widest text column gives way. */
public final class Table {
  private static final String GUTTER = "  ";
  private static final int NARROWEST = 14;

  private final boolean[] numeric;
  private final List<String[]> rows = new ArrayList<>();

  /** A heading that starts with {@code >} marks a column of numbers, aligned to the right. */
  public Table(String... headings) {
    numeric = new boolean[headings.length];
    var titles = new String[headings.length];
    for (int i = 0; i < headings.length; i++) {
      numeric[i] = headings[i].startsWith(">");
      titles[i] = Printable.of(numeric[i] ? headings[i].substring(1) : headings[i]);
    }
    rows.add(titles);
  }

  public void row(Object... cells) {
    var row = new String[numeric.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = Printable.of(cells[i].toString());
    }
    rows.add(row);
  }

  List<String> layOut(int room) {
    int[] widths = widths(room);
    var lines = new ArrayList<String>();
    for (String[] row : rows) {
      var line = new StringBuilder();
      for (int i = 0; i < row.length; i++) {
        String cell = Printable.shortened(row[i], widths[i]);
        String padding = " ".repeat(widths[i] - Printable.columns(cell));
        line.append(numeric[i] ? padding : cell).append(numeric[i] ? cell : padding).append(GUTTER);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  private int[] widths(int room) {
    var widths = new int[numeric.length];
    int total = GUTTER.length() * (widths.length - 1);
    for (int i = 0; i < widths.length; i++) {
      for (String[] row : rows) {
        widths[i] = Math.max(widths[i], Printable.columns(row[i]));
      }
      total += widths[i];
    }
    for (; total > room; total--) {
      int widest = 0;
      for (int i = 1; i < widths.length; i++) {
        if (!numeric[i] && (numeric[widest] || widths[i] > widths[widest])) {
          widest = i;
        }
      }
      if (numeric[widest] || widths[widest] <= NARROWEST) {
        break;
      }
      widths[widest]--;
    }
    return widths;
  }
}
