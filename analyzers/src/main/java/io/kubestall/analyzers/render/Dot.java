package io.kubestall.analyzers.render;

import java.util.List;
import java.util.stream.Collectors;

/** A directed graph in Graphviz's language. Nodes go by number, since names may repeat. */
public final class Dot {
  /** Graphviz refuses a string of more than 16 KiB, and nobody reads a node that wide. */
  private static final int LABEL_COLUMNS = 160;

  private final StringBuilder body = new StringBuilder();
  private int clusters;

  /** Starts a box with a title. The nodes and edges that follow are numbered within it. */
  public void cluster(String title) {
    body.append(clusters == 0 ? "" : "  }\n");
    body.append("  subgraph cluster_").append(++clusters).append(" {\n");
    body.append("    label=").append(label(List.of(title))).append(";\n");
  }

  public void node(int number, List<String> lines, boolean marked) {
    body.append("    ").append(id(number)).append(" [label=").append(label(lines));
    body.append(marked ? ", color=red, penwidth=2" : "").append("];\n");
  }

  public void edge(int from, int to, String text, boolean marked) {
    body.append("    ").append(id(from)).append(" -> ").append(id(to));
    body.append(" [label=").append(label(List.of(text)));
    body.append(marked ? ", color=red" : "").append("];\n");
  }

  @Override
  public String toString() {
    return "digraph waits {\n  rankdir=LR;\n  node [shape=box];\n"
        + body
        + (clusters == 0 ? "" : "  }\n")
        + "}\n";
  }

  private String id(int number) {
    return "t" + clusters + "_" + number;
  }

  private static String label(List<String> lines) {
    return lines.stream()
        .map(line -> Printable.shortened(Printable.of(line), LABEL_COLUMNS))
        .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }
}
