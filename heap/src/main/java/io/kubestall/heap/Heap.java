package io.kubestall.heap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import shark.HprofRecordReader;
import shark.HprofRecordTag;
import shark.PrimitiveType;

/** The second pass over a dump, which fills the graph, and the names for what is in it. */
final class Heap {
  private static final Set<HprofRecordTag> TAGS =
      EnumSet.of(
          HprofRecordTag.INSTANCE_DUMP,
          HprofRecordTag.OBJECT_ARRAY_DUMP,
          HprofRecordTag.PRIMITIVE_ARRAY_DUMP);
  private static final int CLASS_OBJECT = 0;
  private static final int SCRATCH_PER_OBJECT = 76;
  private static final int SCRATCH_PER_REFERENCE = 8;

  final ObjectGraph graph;

  private final Survey survey;
  private final Layout layout;
  private final List<JavaClass> types = new ArrayList<>(List.of(new JavaClass("java.lang.Class")));
  private final Map<Long, Integer> typesByAddress = new HashMap<>();
  private final Map<Integer, JavaClass> classObjects = new LinkedHashMap<>();

  Heap(HprofFile dump, Survey survey, Columns columns) throws IOException {
    this.survey = survey;
    layout = Layout.of(survey);
    int objects = survey.addresses.seal();
    columns.requireRoom(
        (long) objects * SCRATCH_PER_OBJECT + (long) survey.references() * SCRATCH_PER_REFERENCE);
    graph = new ObjectGraph(objects, survey.references(), columns);
    try {
      addClasses();
    } catch (IllegalArgumentException e) {
      throw HprofFile.damaged(e);
    }
    dump.read(TAGS, (tag, length, in) -> addObject(ObjectHeader.read(tag, in), in));
  }

  /** Indexed by {@link ObjectGraph#type}. */
  List<JavaClass> types() {
    return types;
  }

  JavaClass classOf(int object) {
    return types.get(graph.type(object));
  }

  /** The objects that are classes, and the class that each is. */
  Map<Integer, JavaClass> classObjects() {
    return classObjects;
  }

  /** The name of its class, or {@code class Name} if it is a class. */
  String describe(int object) {
    JavaClass itself = classObjects.get(object);
    return itself == null ? classOf(object).name : "class " + itself.name;
  }

  /** The field by which one object refers to another; none for an array or an instance's class. */
  Optional<JavaClass.Field> field(int from, int to) {
    JavaClass itself = classObjects.get(from);
    List<JavaClass.Field> fields =
        itself == null
            ? classOf(from).slots.stream().map(JavaClass.Slot::field).toList()
            : itself.statics.stream().map(JavaClass.Static::field).toList();
    int first = graph.firstEdge(from);
    return IntStream.range(0, Math.min(fields.size(), graph.endEdge(from) - first))
        .filter(slot -> graph.target(first + slot) == to)
        .mapToObj(fields::get)
        .findFirst();
  }

  private void addClasses() {
    for (PrimitiveType element : PrimitiveType.values()) {
      // No class lies at so low an address.
      addType(
          element.getHprofType(), new JavaClass(element.name().toLowerCase(Locale.ROOT) + "[]"));
    }
    survey.classes.forEach(
        (address, dumped) -> {
          var type = new JavaClass(dumped, survey, layout);
          addType(address, type);
          int object = survey.addresses.number(address);
          classObjects.put(object, type);
          long fieldBytes = (long) type.statics.size() * layout.referenceBytes();
          graph.add(object, CLASS_OBJECT, layout.instance(fieldBytes));
          type.statics.forEach(
              field -> graph.refer(object, survey.addresses.number(field.address())));
        });
  }

  private int addType(long address, JavaClass type) {
    typesByAddress.put(address, types.size());
    types.add(type);
    return types.size() - 1;
  }

  private void addObject(ObjectHeader header, HprofRecordReader in) {
    int object = survey.addresses.number(header.address());
    Integer known = typesByAddress.get(header.type());
    int index =
        known != null
            ? known
            : addType(header.type(), new JavaClass(survey.className(header.type())));
    JavaClass type = types.get(index);
    switch (header.tag()) {
      case INSTANCE_DUMP -> {
        if (header.length() < type.recordBytes) {
          throw new IllegalArgumentException("an object that is smaller than its class");
        }
        graph.add(object, index, known != null ? type.instanceBytes : layout.instance(0));
        int offset = 0;
        for (JavaClass.Slot slot : type.slots) {
          in.skip(slot.offset() - offset);
          graph.refer(object, survey.addresses.number(in.readId()));
          offset = slot.offset() + survey.idBytes;
        }
        in.skip(header.length() - offset);
      }
      case OBJECT_ARRAY_DUMP -> {
        graph.add(object, index, layout.array(header.length() * layout.referenceBytes()));
        for (long i = 0; i < header.length(); i++) {
          int element = survey.addresses.number(in.readId());
          if (element != ObjectGraph.NONE) {
            graph.refer(object, element);
          }
        }
      }
      default -> {
        long bytes = header.bodyBytes(survey.idBytes);
        graph.add(object, index, layout.array(bytes));
        in.skip(bytes);
      }
    }
    // An object keeps its class loaded. The boot loader's classes stay anyway.
    if (type.loader != 0) {
      graph.refer(object, survey.addresses.number(header.type()));
    }
  }
}
