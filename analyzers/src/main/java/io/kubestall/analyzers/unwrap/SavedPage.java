package io.kubestall.analyzers.unwrap;

import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;

/** A web page with a dump on it. */
final class SavedPage implements Document {
  /** What a page's tree takes for each character, by estimate. */
  private static final int BYTES_PER_CHARACTER = 8;

  private static final List<String> STARTS =
      List.of(
          "<!doctype html", "<html", "<!--", "<head", "<body", "<meta", "<div", "<table", "<pre");

  @Override
  public boolean startsAs(String head) {
    String start = head.stripLeading();
    for (String tag : STARTS) {
      if (start.regionMatches(true, 0, tag, 0, tag.length())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void read(String head, Reader file, MemoryBudget budget, Step next) throws IOException {
    var html = new StringBuilder();
    char[] block = new char[1 << 14];
    for (int count; (count = file.read(block)) >= 0; ) {
      budget.spend((long) BYTES_PER_CHARACTER * count);
      html.append(block, 0, count);
    }
    // Servlets print a dump between two tags with no escaping, and it has what looks like tags.
    String page =
        html.toString().replaceAll("<(?=(?:cl)?init>|no object|\\p{XDigit}{5,16}>)", "&lt;");
    var text = new StringBuilder();
    Jsoup.parse(page).body().traverse(new PlainText(text));
    for (Iterator<String> lines = text.toString().lines().iterator(); lines.hasNext(); ) {
      next.accept(LogRecord.of(lines.next()));
    }
    budget.refund((long) BYTES_PER_CHARACTER * html.length());
  }

  /** The page as a browser copies it, but with the white space of its source. */
  private record PlainText(StringBuilder text) implements NodeVisitor {
    @Override
    public void head(Node node, int depth) {
      if (node instanceof TextNode words) {
        text.append(words.getWholeText());
      } else {
        breakAt(node);
      }
    }

    @Override
    public void tail(Node node, int depth) {
      breakAt(node);
    }

    private void breakAt(Node node) {
      boolean breaks = node instanceof Element tag && (tag.isBlock() || tag.nameIs("br"));
      if (breaks && !text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
        text.append('\n');
      }
    }
  }
}
