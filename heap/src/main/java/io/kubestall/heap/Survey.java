package io.kubestall.heap;

import io.kubestall.analyzers.memory.ClassNames;
import io.kubestall.analyzers.unwrap.UnusableInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import shark.GcRoot;
import shark.HprofRecord;
import shark.HprofRecord.HeapDumpRecord.ObjectRecord.ClassDumpRecord;
import shark.HprofRecordReader;
import shark.HprofRecordTag;

/** The first pass over a dump: its classes, its roots and where its objects are. */
final class Survey {
  /**
   * A reference from a thread's stack.
   *
   * @param depth 0 for the innermost frame, and negative where there is none
   */
  record Local(long address, int thread, int depth) {}

  private static final Set<HprofRecordTag> TAGS =
      EnumSet.of(
          HprofRecordTag.STRING_IN_UTF8,
          HprofRecordTag.LOAD_CLASS,
          HprofRecordTag.STACK_FRAME,
          HprofRecordTag.STACK_TRACE,
          HprofRecordTag.ROOT_UNKNOWN,
          HprofRecordTag.ROOT_JNI_GLOBAL,
          HprofRecordTag.ROOT_JNI_LOCAL,
          HprofRecordTag.ROOT_JAVA_FRAME,
          HprofRecordTag.ROOT_STICKY_CLASS,
          HprofRecordTag.ROOT_MONITOR_USED,
          HprofRecordTag.ROOT_THREAD_OBJECT,
          HprofRecordTag.CLASS_DUMP,
          HprofRecordTag.INSTANCE_DUMP,
          HprofRecordTag.OBJECT_ARRAY_DUMP,
          HprofRecordTag.PRIMITIVE_ARRAY_DUMP,
          HprofRecordTag.HEAP_DUMP_END);
  private static final int LONGEST_SYMBOL = 0xFFFF;

  final Addresses addresses = new Addresses();
  final Map<Long, ClassDumpRecord> classes = new LinkedHashMap<>();

  /** What kind of root an address is, for all roots but locals. */
  final Map<Long, String> roots = new LinkedHashMap<>();

  final List<Local> locals = new ArrayList<>();
  final int idBytes;

  private final Map<Long, String> symbols = new HashMap<>();
  private final Map<Long, Long> classNames = new HashMap<>();
  private final Map<Integer, Long> classesBySerial = new HashMap<>();
  private final Map<Long, HprofRecord.StackFrameRecord> frames = new HashMap<>();
  private final Map<Integer, long[]> stacks = new HashMap<>();
  private long objects;
  private long references;
  private boolean ended;

  Survey(HprofFile dump) throws IOException {
    idBytes = dump.idBytes();
    dump.read(TAGS, this::note);
    if (!ended || objects == 0) {
      throw HprofFile.cutShort();
    }
    if (objects >= Columns.MOST_LONGS - 2 || references >= Columns.MOST_INTS) {
      throw new UnusableInputException(
          "The heap dump has more than 268 million objects or 536 million references, which is"
              + " past what kubestall analyzes. Take a dump earlier in the leak, or use Eclipse MAT.");
    }
  }

  /** No fewer than the dump holds. */
  int references() {
    return (int) references;
  }

  String symbol(long id) {
    return symbols.getOrDefault(id, "?");
  }

  String className(long address) {
    return ClassNames.readable(symbol(classNames.getOrDefault(address, 0L)));
  }

  /** The method that a local belongs to, as {@code com.shop.Export.run}. */
  Optional<String> method(Local local) {
    long[] stack = stacks.getOrDefault(local.thread(), new long[0]);
    return Optional.of(local.depth())
        .filter(depth -> depth >= 0 && depth < stack.length)
        .map(depth -> frames.get(stack[depth]))
        .map(
            frame ->
                className(classesBySerial.getOrDefault(frame.getClassSerialNumber(), 0L))
                    + "."
                    + symbol(frame.getMethodNameStringId()));
  }

  private void note(HprofRecordTag tag, long length, HprofRecordReader in) {
    switch (tag) {
      case STRING_IN_UTF8 -> {
        if (length > LONGEST_SYMBOL + idBytes) {
          in.skip(length);
        } else {
          symbols.put(in.readId(), in.readUtf8(length - idBytes));
        }
      }
      case LOAD_CLASS -> {
        HprofRecord.LoadClassRecord loaded = in.readLoadClassRecord();
        classNames.put(loaded.getId(), loaded.getClassNameStringId());
        classesBySerial.put(loaded.getClassSerialNumber(), loaded.getId());
      }
      case STACK_FRAME -> {
        HprofRecord.StackFrameRecord frame = in.readStackFrameRecord();
        frames.put(frame.getId(), frame);
      }
      case STACK_TRACE -> stack(length, in);
      case ROOT_UNKNOWN -> root(in.readUnknownGcRootRecord(), "the JVM");
      case ROOT_JNI_GLOBAL -> root(in.readJniGlobalGcRootRecord(), "native code");
      case ROOT_STICKY_CLASS -> root(in.readStickyClassGcRootRecord(), "the boot class loader");
      case ROOT_MONITOR_USED -> root(in.readMonitorUsedGcRootRecord(), "a held monitor");
      case ROOT_THREAD_OBJECT -> root(in.readThreadObjectGcRootRecord(), "a live thread");
      case ROOT_JAVA_FRAME, ROOT_JNI_LOCAL ->
          locals.add(new Local(in.readId(), in.readInt(), in.readInt()));
      case CLASS_DUMP -> {
        ClassDumpRecord type = in.readClassDumpRecord();
        classes.put(type.getId(), type);
        object(type.getId(), type.getStaticFields().size() + JavaClass.LINKS.size());
      }
      case HEAP_DUMP_END -> ended = true;
      default -> {
        ObjectHeader object = ObjectHeader.read(tag, in);
        boolean primitive = tag == HprofRecordTag.PRIMITIVE_ARRAY_DUMP;
        object(object.address(), primitive ? 0 : object.bodyBytes(idBytes) / idBytes + 1);
        in.skip(object.bodyBytes(idBytes));
      }
    }
  }

  private void stack(long length, HprofRecordReader in) {
    in.skip(Integer.BYTES);
    int thread = in.readInt();
    long depth = in.readUnsignedInt();
    if (length != 3 * Integer.BYTES + depth * idBytes) {
      throw new IllegalArgumentException("a stack of " + depth + " frames");
    }
    stacks.put(thread, LongStream.range(0, depth).map(frame -> in.readId()).toArray());
  }

  private void root(GcRoot root, String kind) {
    roots.putIfAbsent(root.getId(), kind);
  }

  private void object(long address, long mostReferences) {
    addresses.add(address);
    objects++;
    references += mostReferences;
  }
}
