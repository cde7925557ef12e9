package io.kubestall.analyzers.libraries;

import io.kubestall.analyzers.libraries.Library.Entry;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads library files. It takes YAML's nodes as they are and constructs no object from a tag. */
final class LibraryFile {
  private static final String NAME = "name";

  /** The artifacts that a built-in file is tested against. The analysis has no use for them. */
  private static final String CHECKED_WITH = "checkedWith";

  private final String source;

  private LibraryFile(String source) {
    this.source = source;
  }

  /** One library for each document in the text. The source is for error messages. */
  static List<Library> read(String source, String text) throws InvalidLibraryException {
    var file = new LibraryFile(source);
    var libraries = new ArrayList<Library>();
    try {
      for (Node document : new Yaml(new LoaderOptions()).composeAll(new StringReader(text))) {
        if (!isEmpty(document)) {
          libraries.add(file.library(document));
        }
      }
    } catch (MarkedYAMLException notYaml) {
      String hint = String.valueOf(notYaml).contains("alias") ? "; quote what starts with *" : "";
      throw file.mistake(notYaml.getProblemMark(), "not YAML: " + notYaml.getProblem() + hint);
    } catch (YAMLException notYaml) {
      throw new InvalidLibraryException(source, "not YAML: " + notYaml.getMessage());
    }
    if (libraries.isEmpty()) {
      throw new InvalidLibraryException(source, "it is empty; a library needs at least a name");
    }
    return libraries;
  }

  private Library library(Node document) throws InvalidLibraryException {
    String name = null;
    var entries = new ArrayList<Entry>();
    for (NodeTuple field : fields(document, "a library")) {
      switch (text(field.getKeyNode())) {
        case NAME -> name = text(field.getValueNode());
        case CHECKED_WITH -> items(field.getValueNode());
        default -> {
          Section section =
              constant(field.getKeyNode(), List.of(Section.values()), NAME, CHECKED_WITH);
          section(section, field.getValueNode(), entries);
        }
      }
    }
    if (name == null || !name.matches("[\\w.-]{1,100}")) {
      throw mistake(
          document.getStartMark(), "a library needs a name of letters, digits, dots and dashes");
    }
    return new Library(name, entries);
  }

  private void section(Section section, Node content, List<Entry> entries)
      throws InvalidLibraryException {
    if (section.keys().isEmpty()) {
      patterns(section, null, content, entries);
      return;
    }
    for (NodeTuple field : fields(content, Section.spelling(section))) {
      Enum<?> key = constant(field.getKeyNode(), section.keys());
      patterns(section, key, field.getValueNode(), entries);
    }
  }

  private void patterns(Section section, @Nullable Enum<?> key, Node list, List<Entry> entries)
      throws InvalidLibraryException {
    for (Node item : items(list)) {
      String pattern = text(item);
      Optional<String> objection = section.objectionTo(pattern);
      if (objection.isPresent()) {
        throw mistake(item.getStartMark(), objection.get());
      }
      entries.add(new Entry(section, key, pattern));
    }
  }

  private <T extends Enum<?>> T constant(Node key, List<T> known, String... others)
      throws InvalidLibraryException {
    String word = text(key);
    for (T constant : known) {
      if (Section.spelling(constant).equals(word)) {
        return constant;
      }
    }
    String choices =
        Stream.concat(Stream.of(others), known.stream().map(Section::spelling))
            .collect(Collectors.joining(", "));
    throw mistake(key.getStartMark(), "\"" + word + "\" is not one of " + choices);
  }

  private List<NodeTuple> fields(Node node, String what) throws InvalidLibraryException {
    if (isEmpty(node)) {
      return List.of();
    }
    if (!(node instanceof MappingNode mapping)) {
      throw mistake(node.getStartMark(), what + " is written as lines of key: value");
    }
    var seen = new HashSet<String>();
    for (NodeTuple field : mapping.getValue()) {
      Node key = field.getKeyNode();
      if (!seen.add(text(key))) {
        throw mistake(key.getStartMark(), "\"" + text(key) + "\" is given twice");
      }
    }
    return mapping.getValue();
  }

  /** A single value stands for a list of one. */
  private static List<Node> items(Node node) {
    if (node instanceof SequenceNode sequence) {
      return sequence.getValue();
    }
    return isEmpty(node) ? List.of() : List.of(node);
  }

  private String text(Node node) throws InvalidLibraryException {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    throw mistake(node.getStartMark(), "a single value is expected here");
  }

  private static boolean isEmpty(Node node) {
    return node.getTag().equals(Tag.NULL);
  }

  private InvalidLibraryException mistake(@Nullable Mark mark, String cause) {
    return new InvalidLibraryException(
        mark == null ? source : source + ", line " + (mark.getLine() + 1), cause);
  }
}
