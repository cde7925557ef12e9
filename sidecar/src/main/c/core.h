/* The parts of `sidecar write-core`. */
#pragma once
#include "sidecar.h"

#include <elf.h>

/* Exit codes, which CoreWriter.java turns into reasons. */
enum { CORE_FAILED = 1, CORE_FILTERED = 3, CORE_DENIED, CORE_ENDED, CORE_TOO_MANY_MAPPINGS };

/* core_threads.c */
void hold_threads(pid_t pid);
size_t notes_size(void);
void write_notes(pid_t pid);

/* core_memory.c */
struct segment {
  uint64_t start, stored, size;
  uint32_t flags;
  /* Whether pages that are not in memory have content, which a file gives them. */
  bool backed;
};
int plan_segments(pid_t pid, const struct segment **segments);
void write_segment(const struct segment *segment);

/* core.c */
void core_write(const void *bytes, size_t length);
