package io.kubestall.sidecar.collect;

import java.util.List;

/** The diagnostic commands that are recorded as they come, each in jstall's folder for it. */
public enum Command {
  PROPERTIES("VM.system_properties", "system-properties", Kind.SECRET_BEARING),
  FLAGS("VM.flags", "vm-flags", Kind.SECRET_BEARING),
  COMMAND_LINE("VM.command_line", "vm-command-line", Kind.SECRET_BEARING),
  UPTIME("VM.uptime", "vm-uptime", Kind.ONCE),
  INFO("VM.info", "vm-info", Kind.SECRET_BEARING),
  VITALS("VM.vitals", "VM_vitals", Kind.ONCE),
  HEAP("GC.heap_info", "gc-heap-info", Kind.SERIES),
  METASPACE("VM.metaspace", "vm-metaspace", Kind.SERIES),
  CLASS_LOADERS("VM.classloader_stats", "vm-classloader-stats", Kind.SERIES),
  COMPILER_QUEUE("Compiler.queue", "compiler-queue", Kind.SERIES),
  HISTOGRAM("GC.class_histogram", "gc-class-histogram", Kind.SERIES),
  CLASSES("VM.classes", "vm-classes", Kind.ONCE),
  CLASS_HIERARCHY("VM.class_hierarchy", "vm-class-hierarchy", Kind.ONCE);

  enum Kind {
    ONCE,
    /** Taken once, and masked. */
    SECRET_BEARING,
    SERIES
  }

  static final List<Command> FACTS = List.of(PROPERTIES, FLAGS, COMMAND_LINE, UPTIME, INFO, VITALS);
  static final List<Command> TRENDS = List.of(HEAP, METASPACE, CLASS_LOADERS, COMPILER_QUEUE);

  final String line;
  final String type;
  final Kind kind;

  Command(String line, String type, Kind kind) {
    this.line = line;
    this.type = type;
    this.kind = kind;
  }
}
