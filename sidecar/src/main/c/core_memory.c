/*
 * Chooses the memory that goes into a core, and copies it.
 *
 * A JVM reserves far more than it touches. Pages that it never touched are not read, since reading
 * can allocate them, and long runs of them are not stored.
 */
#include "core.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* jhsdb knows no more segments than the ELF header's own field can count. */
enum { MOST_SEGMENTS = PN_XNUM - 2, ENTRIES = 512 };

/* jhsdb cannot read a gap as zeros, as gdb does, so those within ordinary allocations are stored. */
#define SHORTEST_GAP (256 * 1024ULL)

#define IN_MEMORY_OR_SWAP (3ULL << 62)

struct mapping {
  uint64_t start, end, offset;
  char access[5];
  char path[PATH_MAX];
  bool modified, excluded;
};

static struct segment segments[MOST_SEGMENTS];
static int count, memory, page_map;
static uint64_t page, shortest_gap;

static int open_proc(pid_t pid, const char *name) {
  char path[64];
  snprintf(path, sizeof path, "/proc/%d/%s", pid, name);
  int file = open(path, O_RDONLY);
  if (file < 0) exit(CORE_DENIED);
  return file;
}

static bool touched(uint64_t address) {
  static uint64_t entries[ENTRIES], cached = UINT64_MAX;
  uint64_t index = address / page;
  if (index / ENTRIES != cached) {
    cached = index / ENTRIES;
    ssize_t got = pread(page_map, entries, sizeof entries, cached * sizeof entries);
    if (got <= 0) exit(got ? CORE_FAILED : CORE_ENDED);
  }
  return entries[index % ENTRIES] & IN_MEMORY_OR_SWAP;
}

static void add(const struct mapping *mapping, uint64_t start, uint64_t stored_end, uint64_t end, bool backed) {
  uint32_t flags = PF_R | (mapping->access[1] == 'w' ? PF_W : 0) | (mapping->access[2] == 'x' ? PF_X : 0);
  if (count < MOST_SEGMENTS) segments[count] = (struct segment){start, stored_end - start, end - start, flags, backed};
  count++;
}

/* Each segment is a run of touched pages, and the gap that follows it. */
static void add_touched(const struct mapping *mapping) {
  uint64_t start = mapping->start, stored_end = start;
  for (uint64_t address = start; address < mapping->end; address += page) {
    if (!touched(address)) continue;
    if (address - stored_end >= shortest_gap) {
      add(mapping, start, stored_end, address, false);
      start = address;
    }
    stored_end = address + page;
  }
  add(mapping, start, mapping->end - stored_end < shortest_gap ? mapping->end : stored_end, mapping->end, false);
}

static bool starts_elf_file(const struct mapping *mapping) {
  char magic[SELFMAG];
  return !mapping->offset && touched(mapping->start) && pread(memory, magic, SELFMAG, mapping->start) == SELFMAG &&
         !memcmp(magic, ELFMAG, SELFMAG);
}

static void add_mapping(const struct mapping *mapping) {
  const char *path = mapping->path;
  if (mapping->access[0] != 'r' || mapping->excluded) return;
  bool deleted = strstr(path, " (deleted)");
  if (mapping->access[3] == 's') {
    /* Shared memory, such as ZGC's heap, and the JVM's counters; not the application's data files. */
    if (deleted || path[0] != '/' || strstr(path, "/hsperfdata_")) add_touched(mapping);
  } else if (path[0] != '/' && strcmp(path, "[vdso]")) {
    add_touched(mapping);
  } else if (path[0] != '/' || deleted || mapping->modified || mapping->access[1] == 'w') {
    add(mapping, mapping->start, mapping->end, mapping->end, true);
  } else if (starts_elf_file(mapping)) {
    /* A debugger takes the rest from the file, which it knows by the build id in this page. */
    add(mapping, mapping->start, mapping->start + page, mapping->end, true);
  }
}

static void add_mappings(FILE *smaps) {
  static char line[PATH_MAX + 128];
  static struct mapping mapping;
  while (fgets(line, sizeof line, smaps)) {
    if (line[0] < 'A' || line[0] > 'Z') {
      mapping.path[0] = 0;
      mapping.modified = false;
      sscanf(line, "%lx-%lx %4s %lx %*s %*s %4095[^\n]", &mapping.start, &mapping.end, mapping.access, &mapping.offset, mapping.path);
    } else if (!strncmp(line, "VmFlags:", 8)) {
      /* A mapping's last line. These mark what the program keeps out of cores, and devices. */
      mapping.excluded = strstr(line, " dd") || strstr(line, " io") || strstr(line, " pf");
      add_mapping(&mapping);
    } else {
      mapping.modified |= field(line, "Anonymous:", 0, 0) || field(line, "Swap:", 0, 0);
    }
  }
}

int plan_segments(pid_t pid, const struct segment **planned) {
  page = getpagesize();
  memory = open_proc(pid, "mem");
  page_map = open_proc(pid, "pagemap");
  for (shortest_gap = SHORTEST_GAP; shortest_gap <= 64 * MIB; shortest_gap *= 4) {
    FILE *smaps = fdopen(open_proc(pid, "smaps"), "r");
    if (!smaps) exit(CORE_FAILED);
    count = 0;
    add_mappings(smaps);
    fclose(smaps);
    if (!count) exit(CORE_ENDED);
    *planned = segments;
    if (count <= MOST_SEGMENTS) return count;
  }
  exit(CORE_TOO_MANY_MAPPINGS);
}

void write_segment(const struct segment *segment) {
  static char block[1 << 16];
  uint64_t end = segment->start + segment->stored;
  for (uint64_t address = segment->start, length; address < end; address += length) {
    bool filled = segment->backed || touched(address);
    for (length = page; length < sizeof block && address + length < end; length += page) {
      if (filled != (segment->backed || touched(address + length))) break;
    }
    ssize_t got = filled ? pread(memory, block, length, address) : -1;
    if (!got) exit(CORE_ENDED);
    if (got > 0) {
      length = got;
    } else {
      /* A page that cannot be read, as one past the end of its file, becomes zeros too. */
      if (filled) length = page;
      memset(block, 0, length);
    }
    core_write(block, length);
  }
}
