/*
 * The image's entry point.
 *
 *   sidecar idle --exit-after SECONDS   the container's main process
 *   sidecar quit PID                    sends SIGQUIT, if the process will survive it
 *   sidecar write-core FLAG...          streams a core, for the collector to pack
 *   sidecar COMMAND FLAG...             starts the collector's JVM, if the pod has room for it
 */
#include "sidecar.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_JVMS = 64 };

/* The collector's budget of 48 MiB, and a margin for the target's own growth meanwhile. */
#define COLLECTOR_BYTES (56 * MIB)

/* If memory runs out after all, the kernel ends this process and not the target. */
static void volunteer_for_oom_kill(void) {
  int file = open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC);
  if (file < 0 || write(file, "1000", 4) != 4) perror("Cannot raise oom_score_adj");
  close(file);
}

static int start_collector(int count, char **words) {
  char *line[count + 3];
  line[0] = "/opt/java/bin/java";
  line[1] = "@/kubestall/java-options";
  memcpy(line + 2, words, (count + 1) * sizeof *words);
  execve(line[0], line, (char *[]){"LANG=C.UTF-8", "MALLOC_ARENA_MAX=1", NULL});
  perror("Cannot start the collector");
  return 1;
}

static int serve(int count, char **words) {
  static struct jvm jvms[MOST_JVMS];
  mark_in_use();
  int found = find_jvms(flag_text("--container-id", ""), jvms, MOST_JVMS);
  if (!found) decline("NoJvm", "No JVM runs in the container", "");
  bool room = true, any_readable = false;
  for (int i = 0; i < found; i++) {
    room &= spare_bytes(jvms[i].pid) > COLLECTOR_BYTES + dump_cost(&jvms[i]);
    any_readable |= jvms[i].readable;
  }
  if (!any_readable && !flag_given("--any-identity")) {
    fprintf(stderr, "{\"reason\":\"WrongIdentity\",\"message\":\"The JVM has other ids\",\"uid\":%lld,\"gid\":%lld}\n", jvms[0].uid,
            jvms[0].gid);
    return 1;
  }
  if (room) return start_collector(count, words);
  if (!strcmp(words[0], "collect")) return collect_lean(jvms, found);
  decline("LowMemory", "The container has too little memory to spare", "Leave 64 MiB between its usage and its memory limit.");
}

int main(int count, char **words) {
  if (count < 2) {
    fputs("This is kubestall's sidecar. The operator runs it; see docs/architecture.md.\n", stderr);
    return 2;
  }
  flags_init(count - 2, words + 2);
  if (!strcmp(words[1], "quit")) {
    pid_t pid = count == 3 ? atoi(words[2]) : 0;
    return pid <= 0 || !survives_quit(pid) || kill(pid, SIGQUIT);
  }
  volunteer_for_oom_kill();
  if (!strcmp(words[1], "write-core")) {
    return write_core(flag_number("--pid", 0), flag_number("--max-pause-ms", 0), flag_number("--max-stall-ms", 0));
  }
  return strcmp(words[1], "idle") ? serve(count - 1, words + 1) : idle(flag_number("--exit-after", 3600));
}
