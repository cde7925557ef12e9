/* Names and numbers the entries of a JVM's folder, as Layout.java has them. */
#include "sidecar.h"

#include <string.h>

static const struct {
  const char *folder, *extension;
} TYPES[SERIES] = {
    [THREAD_DUMPS] = {"thread-dumps", "txt"},
    [OS_THREADS] = {"os-threads", "txt"},
    [SOCKETS] = {"sockets", "txt"},
    [CGROUP] = {"cgroup", "txt"},
    [PERF_COUNTERS] = {"perf-counters", "txt"},
    [PROCESSES] = {"system-environment", "json"},
    [SIGNALS] = {"signals", "txt"},
    [LADDER] = {"ladder", "json"},
    [MISSING] = {"missing", "json"},
};

/* Valid until the next call. */
static const char *next_name(struct jvm *jvm, enum series type, long long millis) {
  static char name[128];
  snprintf(name, sizeof name, "%d/%s/%03d-%lld.%s", jvm->pid, TYPES[type].folder, jvm->samples[type]++, millis, TYPES[type].extension);
  return name;
}

void sample_begin(struct jvm *jvm, enum series type, long long millis) { zip_begin(next_name(jvm, type, millis)); }

/* A series that both this program and the collector's JVM add to is numbered here alone. */
const char *sample_renumbered(struct jvm *jvms, int count, const char *name) {
  char folder[32];
  int pid;
  long long millis;
  if (sscanf(name, "%d/%31[^/]/%*d-%lld", &pid, folder, &millis) != 3) return name;
  for (int i = 0; i < count; i++) {
    for (int type = 0; type < SERIES; type++) {
      if (jvms[i].pid == pid && !strcmp(folder, TYPES[type].folder)) return next_name(&jvms[i], type, millis);
    }
  }
  return name;
}

/* A gap that lasts is noted once. */
void note_missing(struct jvm *jvm, const char *evidence, const struct gap *why) {
  static struct note {
    pid_t pid;
    const char *evidence;
    const struct gap *why;
  } notes[1024];
  static int count;
  for (int i = 0; i < count; i++) {
    if (notes[i].pid == jvm->pid && notes[i].why == why && !strcmp(notes[i].evidence, evidence)) return;
  }
  if (count < COUNT(notes)) notes[count++] = (struct note){jvm->pid, evidence, why};
  sample_begin(jvm, MISSING, now_millis());
  zip_print("{\"evidence\":\"%s\",\"reason\":\"%s\",\"message\":\"%s\",\"remedy\":\"%s\"}", evidence, why->reason, why->message, why->remedy);
  zip_end();
}

void note_rung(struct jvm *jvm, const char *rung, long long began_at, const char *outcome) {
  long long now = now_millis();
  sample_begin(jvm, LADDER, now);
  zip_print("{\"rung\":\"%s\",\"deadlineMillis\":%d,\"tookMillis\":%lld,\"outcome\":\"%s\"}", rung, PATIENCE_MILLIS, now - began_at, outcome);
  zip_end();
}
