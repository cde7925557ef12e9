/* The counters in HotSpot's hsperfdata file, as PerfCounters.java reads them. */
#include "sidecar.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { HEADER = 32, ENTRY = 20, LONGEST_TEXT = 200 };

static char bytes[2 * MIB];
static long long size;

struct counter {
  char name[LONGEST_TEXT + 1], value[LONGEST_TEXT + 1];
};

/* False where the JVM keeps no such file. It runs on this processor, so the byte order is ours. */
static bool load(const struct jvm *jvm) {
  char path[PATH_MAX];
  snprintf(path, sizeof path, "/proc/%d/root/tmp", jvm->pid);
  DIR *tmp = opendir(path);
  size = 0;
  for (struct dirent *user; tmp && size <= 0 && (user = readdir(tmp));) {
    if (strncmp(user->d_name, "hsperfdata_", 11)) continue;
    snprintf(path, sizeof path, "%s/%lld", user->d_name, jvm->own_pid);
    int file = openat(dirfd(tmp), path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) continue;
    size = pread(file, bytes, sizeof bytes, 0);
    close(file);
  }
  if (tmp) closedir(tmp);
  return size >= HEADER && !memcmp(bytes, "\xca\xfe\xc0\xc0", 4);
}

static long long integer_at(long long offset) {
  int32_t value;
  memcpy(&value, bytes + offset, sizeof value);
  return value;
}

static bool text_at(long long offset, char *text) {
  int length = 0;
  if (offset < 0 || offset >= size) return false;
  while (length < LONGEST_TEXT && offset + length < size && (signed char)bytes[offset + length] >= ' ') length++;
  memcpy(text, bytes + offset, length);
  text[length] = 0;
  return true;
}

/* Other text counters hold the command line, and so secrets. */
static bool is_harmless_text(const char *name) {
  return !strncmp(name, "sun.gc.", 7) || !strcmp(name, "sun.rt.jvmCapabilities") || !strcmp(name, "java.property.java.version");
}

/* Reads the next counter that may be shown, from the entry at an offset on. False at the end, or at any damage. */
static bool next_counter(long long *entry, struct counter *counter) {
  while (*entry >= HEADER && *entry + ENTRY <= size && integer_at(*entry) > 0) {
    long long at = *entry, value = at + integer_at(at + 16), number;
    *entry += integer_at(at);
    if (!text_at(at + integer_at(at + 4), counter->name)) return false;
    if (bytes[at + 12] == 'J') {
      if (value < 0 || value + (long long)sizeof number > size) return false;
      memcpy(&number, bytes + value, sizeof number);
      snprintf(counter->value, sizeof counter->value, "%lld", number);
      return true;
    }
    if (is_harmless_text(counter->name)) return text_at(value, counter->value);
  }
  return false;
}

static long long first_entry(void) { return integer_at(24); }

void record_perf_counters(struct jvm *jvm) {
  if (!load(jvm)) return;
  struct counter counter;
  sample_begin(jvm, PERF_COUNTERS, now_millis());
  for (long long entry = first_entry(); next_counter(&entry, &counter);) zip_print("%s=%s\n", counter.name, counter.value);
  zip_end();
}

static bool mentions(const struct jvm *jvm, const char *file, const char *option) {
  return memmem(bytes, read_file(bytes, sizeof bytes, "/proc/%d/%s", jvm->pid, file), option, strlen(option));
}

bool refuses_attach(const struct jvm *jvm) {
  static const char OPTION[] = "-XX:+DisableAttachMechanism";
  struct counter counter;
  for (long long entry = load(jvm) ? first_entry() : 0; next_counter(&entry, &counter);) {
    if (!strcmp(counter.name, "sun.rt.jvmCapabilities")) return counter.value[0] != '1';
  }
  return mentions(jvm, "cmdline", OPTION) || mentions(jvm, "environ", OPTION);
}
