/* Finds JVMs and judges them, by the rules of JvmProcess.java. */
#include "sidecar.h"

#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { OWN_THREADS = 2000, STARTING_MILLIS = 1000, KERNEL_NAME = 15 };

static char text[8192];

static bool maps_code_of(pid_t pid, const char *library) {
  char line[PATH_MAX + 128];
  snprintf(line, sizeof line, "/proc/%d/maps", pid);
  FILE *maps = fopen(line, "re");
  bool found = false;
  while (maps && !found && fgets(line, sizeof line, maps)) {
    found = strstr(line, library) && strstr(line, " r-xp ");
  }
  if (maps) fclose(maps);
  return found;
}

/* The rule of KernelName.java: of a long name the kernel has the start, or both ends around two dots. */
static bool stands_for(const char *shown, const char *name) {
  size_t length = strlen(name);
  if (length <= KERNEL_NAME || strlen(shown) != KERNEL_NAME) return !strcmp(shown, name);
  const char *gap = strstr(shown, "..");
  if (!gap) return !strncmp(shown, name, KERNEL_NAME);
  return gap > shown && !strncmp(shown, name, (size_t)(gap - shown)) && !strcmp(gap + 2, name + length - strlen(gap + 2));
}

/* 0 if there is none. */
pid_t thread_named(pid_t pid, const char *name) {
  pid_t ids[OWN_THREADS];
  char shown[32];
  int count = list_ids(ids, OWN_THREADS, "/proc/%d/task", pid);
  for (int i = 0; i < count; i++) {
    read_file(shown, sizeof shown, "/proc/%d/task/%d/comm", pid, ids[i]);
    shown[strcspn(shown, "\n")] = '\0';
    if (stands_for(shown, name)) return ids[i];
  }
  return 0;
}

static void find_main_class(struct jvm *jvm) {
  static char line[1 << 17];
  size_t length = read_file(line, sizeof line, "/proc/%d/cmdline", jvm->pid);
  snprintf(jvm->main_class, sizeof jvm->main_class, "%.255s", main_class_in(line, length, &jvm->main_class_is_sure));
}

/* The last of a process's pids is that of its own namespace. */
static long long own_pid(const char *status, long long pid) {
  for (int column = 0; field(status, "NSpid:", column, 0) > 0; column++) pid = field(status, "NSpid:", column, 0);
  return pid;
}

static bool in_container(pid_t pid, const char *container) {
  return read_file(text, sizeof text, "/proc/%d/cgroup", pid) && strstr(text, container);
}

static int scan(const char *container, struct jvm *jvms, int most, bool *launching) {
  static pid_t pids[MOST_LISTED];
  int processes = list_ids(pids, MOST_LISTED, "/proc");
  int count = 0;
  for (int i = 0; i < processes && count < most; i++) {
    struct jvm jvm = {.pid = pids[i]};
    if (jvm.pid == getpid() || !in_container(jvm.pid, container)) continue;
    jvm.readable = is_readable(jvm.pid);
    read_file(text, sizeof text, "/proc/%d/status", jvm.pid);
    bool named_java = !strncmp(text, "Name:\tjava\n", 11);
    jvm.own_pid = own_pid(text, jvm.pid);
    jvm.uid = field(text, "Uid:", 1, -1);
    jvm.gid = field(text, "Gid:", 1, -1);
    jvm.threads = field(text, "Threads:", 0, 0);
    /* JDK 8 does not name its threads. */
    if (jvm.readable ? maps_code_of(jvm.pid, "/libjvm.so")
                     : thread_named(jvm.pid, "VM Thread") || (named_java && jvm.threads > 5)) {
      find_main_class(&jvm);
      cgroup_of(&jvm.cgroup, jvm.pid);
      jvms[count++] = jvm;
    } else {
      *launching |= named_java;
    }
  }
  return count;
}

/* Gives a launcher that has not loaded its JVM yet a moment to do so. */
int find_jvms(const char *container, struct jvm *jvms, int most) {
  for (long long end = now_millis() + STARTING_MILLIS;; sleep_millis(20)) {
    bool launching = false;
    int count = scan(container, jvms, most, &launching);
    if (count || !launching || now_millis() > end) return count;
  }
}

bool is_openj9(pid_t pid) { return maps_code_of(pid, "/libj9vm"); }

bool survives_quit(pid_t pid) {
  read_file(text, sizeof text, "/proc/%d/status", pid);
  const char *caught = strstr(text, "\nSigCgt:");
  if (!caught || !(strtoull(caught + 8, NULL, 16) & 1ULL << (SIGQUIT - 1))) return false;
  if (thread_named(pid, "Signal Dispatcher") || is_openj9(pid)) return true;
  return !thread_named(pid, "VM Thread") && maps_code_of(pid, "/jli/libjli.so") && maps_code_of(pid, "/libjvm.so");
}

bool is_stopped(pid_t pid) {
  struct task process;
  return read_process(&process, pid) && strchr("Tt", process.state);
}

bool is_alive(pid_t pid) {
  struct task process;
  return read_process(&process, pid) && !strchr("ZX", process.state);
}

bool is_readable(pid_t pid) { return may_access(F_OK, "/proc/%d/root/.", pid); }
