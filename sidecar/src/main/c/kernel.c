/* The first rung, as FromOutside.java takes it: what the kernel and the JVM's files tell, however hung it is. */
#include "sidecar.h"

#include <string.h>
#include <unistd.h>

static pid_t ids[MOST_LISTED];

static void record_threads(struct jvm *jvm) {
  int count = list_ids(ids, MOST_LISTED, "/proc/%d/task", jvm->pid);
  jvm->threads = count;
  sample_begin(jvm, OS_THREADS, now_millis());
  for (int i = 0; i < count; i++) {
    struct task thread;
    if (!read_thread(&thread, jvm->pid, ids[i])) continue;
    for (char *end; (end = strchr(thread.name, '\n'));) *end = ' ';
    zip_print("%d %c %lld %lld %s %s\n", ids[i], thread.state, thread.cpu_nanos, thread.waited_nanos, thread.channel, thread.name);
  }
  zip_end();
}

/* This program, its guard, or the guard's JVM. */
static bool is_collecting(pid_t pid, const struct task *process) {
  struct task parent;
  return pid == getpid() || process->parent == getpid() || (read_process(&parent, process->parent) && parent.parent == getpid());
}

static void record_processes(struct jvm *jvm) {
  int count = list_ids(ids, MOST_LISTED, "/proc");
  const char *separator = "";
  sample_begin(jvm, PROCESSES, now_millis());
  zip_print("{\"processes\":[");
  for (int i = 0; i < count; i++) {
    struct task process;
    if (!read_process(&process, ids[i]) || is_collecting(ids[i], &process)) continue;
    zip_print("%s{\"pid\":%d,\"command\":\"%s\",\"cpuTimeNanos\":%lld}", separator, ids[i], json_escaped(process.name), process.cpu_nanos);
    separator = ",";
  }
  zip_print("]}");
  zip_end();
}

void look_from_outside(struct jvm *jvm) {
  if (!is_alive(jvm->pid)) return;
  sample_begin(jvm, CGROUP, now_millis());
  cgroup_describe(&jvm->cgroup, zip_print);
  zip_end();
  record_perf_counters(jvm);
  record_processes(jvm);
  record_threads(jvm);
  record_sockets(jvm);
}
