package io.kubestall.heap;

import java.util.HashMap;
import java.util.Set;
import shark.ValueHolder;

/** How the dumped JVM laid out its objects. HPROF does not say, but the JVM's own Unsafe does. */
record Layout(int arrayHeaderBytes, int referenceBytes) {
  private static final int ALIGNMENT = 8;
  private static final int LARGEST_HEADER = 16;
  private static final Set<String> UNSAFE = Set.of("jdk.internal.misc.Unsafe", "sun.misc.Unsafe");

  static Layout of(Survey survey) {
    var constants = new HashMap<String, Integer>();
    survey.classes.values().stream()
        .filter(type -> UNSAFE.contains(survey.className(type.getId())))
        .flatMap(type -> type.getStaticFields().stream())
        .forEach(
            field ->
                constants.merge(
                    survey.symbol(field.getNameStringId()), number(field.getValue()), Math::max));
    int arrayHeader = constants.getOrDefault("ARRAY_BYTE_BASE_OFFSET", 0);
    int reference = constants.getOrDefault("ARRAY_OBJECT_INDEX_SCALE", 0);
    return arrayHeader > 0 && reference > 0
        ? new Layout(arrayHeader, reference)
        : new Layout(16, 4);
  }

  long instance(long fieldBytes) {
    return aligned(Math.min(arrayHeaderBytes - Integer.BYTES, LARGEST_HEADER) + fieldBytes);
  }

  long array(long elementBytes) {
    return aligned(arrayHeaderBytes + elementBytes);
  }

  private static long aligned(long bytes) {
    return (bytes + ALIGNMENT - 1) & -ALIGNMENT;
  }

  private static int number(ValueHolder value) {
    if (value instanceof ValueHolder.LongHolder wide) {
      return (int) wide.getValue();
    }
    return value instanceof ValueHolder.IntHolder narrow ? narrow.getValue() : 0;
  }
}
