/* Finds JVMs and judges them, by the rules of JvmProcess.java. */
#include "sidecar.h"

#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_PROCESSES = 32768, OWN_THREADS = 2000, STARTING_MILLIS = 1000, KERNEL_NAME = 15 };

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

static bool has_thread(pid_t pid, const char *name) {
  pid_t ids[OWN_THREADS];
  char shown[32];
  int count = list_ids(ids, OWN_THREADS, "/proc/%d/task", pid);
  for (int i = 0; i < count; i++) {
    read_file(shown, sizeof shown, "/proc/%d/task/%d/comm", pid, ids[i]);
    shown[strcspn(shown, "\n")] = '\0';
    if (stands_for(shown, name)) return true;
  }
  return false;
}

static bool takes_value(const char *option) {
  static const char *const OPTIONS[] = {
      "-cp",           "-classpath",  "--class-path",   "-p",              "--module-path", "--add-modules", "--add-opens",
      "--add-exports", "--add-reads", "--patch-module", "--limit-modules", "--source",      "--upgrade-module-path",
      "--enable-native-access", NULL};
  for (const char *const *known = OPTIONS; *known; known++) {
    if (!strcmp(option, *known)) return true;
  }
  return false;
}

/* Only the characters of class names and paths are kept, so that no secret can ride along. */
static void find_main_class(struct jvm *jvm) {
  static char line[1 << 17];
  char *end = line + read_file(line, sizeof line, "/proc/%d/cmdline", jvm->pid);
  const char *found = line;
  bool skip = true, after_file = false;
  for (char *word = line; word < end && !strcmp(basename(line), "java"); word += strlen(word) + 1) {
    if (!skip && word[0] != '-' && word[0] != '@') {
      found = word;
      break;
    }
    skip = takes_value(word);
    /* An argument file may name the main class, and then the program's own options follow it. */
    if (after_file && !skip && !strncmp(word, "--", 2) && !strchr(word, '=') && strcmp(word, "--module") &&
        strcmp(word, "--enable-preview")) {
      break;
    }
    after_file |= word[0] == '@';
  }
  int length = (int)strspn(found, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-$/");
  snprintf(jvm->main_class, sizeof jvm->main_class, "%.*s", length < 255 ? length : 255, found);
}

static bool in_container(pid_t pid, const char *container) {
  return read_file(text, sizeof text, "/proc/%d/cgroup", pid) && strstr(text, container);
}

static int scan(const char *container, struct jvm *jvms, int most, bool *launching) {
  static pid_t pids[MOST_PROCESSES];
  int processes = list_ids(pids, MOST_PROCESSES, "/proc");
  int count = 0;
  for (int i = 0; i < processes && count < most; i++) {
    struct jvm jvm = {.pid = pids[i]};
    if (jvm.pid == getpid() || !in_container(jvm.pid, container)) continue;
    snprintf(text, sizeof text, "/proc/%d/root/.", jvm.pid);
    jvm.readable = !access(text, F_OK);
    read_file(text, sizeof text, "/proc/%d/status", jvm.pid);
    bool named_java = !strncmp(text, "Name:\tjava\n", 11);
    jvm.uid = field(text, "Uid:", 1, -1);
    jvm.gid = field(text, "Gid:", 1, -1);
    jvm.threads = field(text, "Threads:", 0, 0);
    /* JDK 8 does not name its threads. */
    if (jvm.readable ? maps_code_of(jvm.pid, "/libjvm.so")
                     : has_thread(jvm.pid, "VM Thread") || (named_java && jvm.threads > 5)) {
      find_main_class(&jvm);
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

bool survives_quit(pid_t pid) {
  read_file(text, sizeof text, "/proc/%d/status", pid);
  const char *caught = strstr(text, "\nSigCgt:");
  if (!caught || !(strtoull(caught + 8, NULL, 16) & 1ULL << (SIGQUIT - 1))) return false;
  if (has_thread(pid, "Signal Dispatcher") || maps_code_of(pid, "/libj9vm")) return true;
  return !has_thread(pid, "VM Thread") && maps_code_of(pid, "/jli/libjli.so") && maps_code_of(pid, "/libjvm.so");
}

bool is_stopped(pid_t pid) {
  read_file(text, sizeof text, "/proc/%d/status", pid);
  return strcasestr(text, "\nState:\tT");
}

static long long memory_file(pid_t pid, const char *name) {
  read_file(text, sizeof text, "/proc/%d/root/sys/fs/cgroup/%s", pid, name);
  return field(text, "", 0, -1);
}

/* The container's limit less what the kernel cannot just drop, on cgroup v2 or v1. */
long long spare_bytes(pid_t pid) {
  long long usage = memory_file(pid, "memory.current");
  bool v2 = usage >= 0;
  if (!v2) usage = memory_file(pid, "memory/memory.usage_in_bytes");
  long long limit = memory_file(pid, v2 ? "memory.max" : "memory/memory.limit_in_bytes");
  if (usage < 0 || limit < 0 || limit > 1LL << 60) return LLONG_MAX;
  memory_file(pid, v2 ? "memory.stat" : "memory/memory.stat");
  long long cache = field(text, "inactive_file ", 0, 0) + field(text, "active_file ", 0, 0) -
                    field(text, v2 ? "file_mapped " : "mapped_file ", 0, 0) - field(text, v2 ? "file_dirty " : "dirty ", 0, 0);
  return limit - usage + (cache > 0 ? cache : 0);
}
