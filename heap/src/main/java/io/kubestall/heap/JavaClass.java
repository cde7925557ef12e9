package io.kubestall.heap;

import io.kubestall.analyzers.memory.ClassNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import shark.HprofRecord.HeapDumpRecord.ObjectRecord.ClassDumpRecord;
import shark.PrimitiveType;
import shark.ValueHolder;

/** A class, and which of its instances' and its own fields are strong references. */
final class JavaClass {
  /** What a class refers to after its static fields. */
  static final List<String> LINKS = List.of("<loader>", "<superclass>", "<protection domain>");

  private static final int REFERENCE = PrimitiveType.REFERENCE_HPROF_TYPE;
  private static final int DEEPEST_HIERARCHY = 1000;
  private static final Set<String> WEAK_FIELDS = Set.of("referent", "discovered");

  /** A field, named with the class that declares it. */
  record Field(String owner, String name) {
    /** Not one that the compiler or the JVM made up, such as a lambda's captured value. */
    boolean isApplications() {
      return ClassNames.isApplications(owner)
          && !owner.contains("$$")
          && !name.startsWith("<")
          && !name.startsWith("this$");
    }

    @Override
    public String toString() {
      return owner + "." + name;
    }
  }

  /** A reference at an offset of an instance's record. */
  record Slot(Field field, int offset) {}

  /** A reference of the class itself. */
  record Static(Field field, long address) {}

  final String name;
  final long loader;
  final List<Slot> slots = new ArrayList<>();
  final List<Static> statics = new ArrayList<>();
  final int recordBytes;
  final long instanceBytes;

  /** A class that the dump only refers to, or that of a primitive array. */
  JavaClass(String name) {
    this.name = name;
    loader = 0;
    recordBytes = 0;
    instanceBytes = 0;
  }

  JavaClass(ClassDumpRecord dumped, Survey survey, Layout layout) {
    name = survey.className(dumped.getId());
    loader = dumped.getClassLoaderId();
    int offset = 0;
    long fieldBytes = 0;
    for (ClassDumpRecord type : hierarchy(dumped, survey)) {
      String owner = survey.className(type.getId());
      for (ClassDumpRecord.FieldRecord declared : type.getFields()) {
        if (declared.getType() == REFERENCE) {
          var field = new Field(owner, survey.symbol(declared.getNameStringId()));
          if (!(owner.equals("java.lang.ref.Reference") && WEAK_FIELDS.contains(field.name()))) {
            slots.add(new Slot(field, offset));
          }
          offset += survey.idBytes;
          fieldBytes += layout.referenceBytes();
        } else {
          int bytes = ObjectHeader.primitive(declared.getType()).getByteSize();
          offset += bytes;
          fieldBytes += bytes;
        }
      }
    }
    recordBytes = offset;
    instanceBytes = layout.instance(fieldBytes);

    for (ClassDumpRecord.StaticFieldRecord field : dumped.getStaticFields()) {
      if (field.getValue() instanceof ValueHolder.ReferenceHolder reference) {
        addStatic(survey.symbol(field.getNameStringId()), reference.getValue());
      }
    }
    addStatic(LINKS.get(0), loader);
    addStatic(LINKS.get(1), dumped.getSuperclassId());
    addStatic(LINKS.get(2), dumped.getProtectionDomainId());
  }

  boolean isArray() {
    return name.endsWith("[]");
  }

  private void addStatic(String field, long address) {
    statics.add(new Static(new Field(name, field), address));
  }

  private static List<ClassDumpRecord> hierarchy(ClassDumpRecord dumped, Survey survey) {
    var types = new ArrayList<ClassDumpRecord>();
    for (var type = dumped; type != null; type = survey.classes.get(type.getSuperclassId())) {
      if (types.size() == DEEPEST_HIERARCHY) {
        throw new IllegalArgumentException("a class that extends itself");
      }
      types.add(type);
    }
    return types;
  }
}
