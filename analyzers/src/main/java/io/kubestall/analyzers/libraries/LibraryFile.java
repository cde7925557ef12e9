package io.kubestall.analyzers.libraries;

import static io.kubestall.analyzers.libraries.InvalidLibraryException.quoted;

import io.kubestall.analyzers.libraries.Library.Entry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads library files. It takes YAML's nodes as they are and constructs no object from a tag. */
final class LibraryFile {
  private static final String NAME = "name";

  /** The artifacts that a built-in file is tested against. The analysis has no use for them. */
  private static final String CHECKED_WITH = "checkedWith";

  private final String source;
  private final Set<String> names = new HashSet<>();

  private LibraryFile(String source) {
    this.source = source;
  }

  /** One library for each document in the text. The source is for error messages. */
  static List<Library> read(String source, String text) throws InvalidLibraryException {
    var file = new LibraryFile(source);
    var libraries = new ArrayList<Library>();
    var reader = new StreamReader(text);
    var limits = new LoaderOptions();
    try {
      var documents = new Composer(new ParserImpl(reader, limits), new Resolver(), limits);
      while (documents.checkNode()) {
        Node document = documents.getNode();
        if (!isEmpty(document)) {
          libraries.add(file.library(document));
        }
      }
    } catch (MarkedYAMLException notYaml) {
      String hint = String.valueOf(notYaml).contains("alias") ? "; quote what starts with *" : "";
      throw file.mistake(notYaml.getProblemMark(), "not YAML: " + notYaml.getProblem() + hint);
    } catch (ReaderException unprintable) {
      String before = text.substring(0, text.indexOf(unprintable.getCodePoint()) + 1);
      throw new InvalidLibraryException(
          source + ", line " + before.lines().count(),
          "not YAML: it has the character U+%04X".formatted(unprintable.getCodePoint()));
    } catch (YAMLException | NumberFormatException notYaml) {
      // The scanner throws the second at an escape that is out of range.
      throw file.mistake(reader.getMark(), "not YAML: " + notYaml.getMessage());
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
        case NAME -> name = name(field.getValueNode());
        case CHECKED_WITH -> items(field.getValueNode());
        default -> {
          Section section =
              constant(field.getKeyNode(), List.of(Section.values()), NAME, CHECKED_WITH);
          section(section, field.getValueNode(), entries);
        }
      }
    }
    if (name == null) {
      throw mistake(document.getStartMark(), "a library needs a name, as in name: my-client");
    }
    return new Library(name, entries);
  }

  private String name(Node node) throws InvalidLibraryException {
    String name = text(node);
    if (!name.matches("[\\w.-]{1,100}")) {
      throw mistake(node.getStartMark(), "a name is 1-100 ASCII letters, digits, dots and dashes");
    }
    if (!names.add(name)) {
      throw mistake(node.getStartMark(), "two libraries of this file are named " + name);
    }
    return name;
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
    throw mistake(key.getStartMark(), quoted(word) + " is not one of " + choices);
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
        throw mistake(key.getStartMark(), quoted(text(key)) + " is given twice");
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
