/*
 * The image's entry point.
 *
 *   sidecar idle --exit-after SECONDS   the container's main process
 *   sidecar quit PID                    sends SIGQUIT, if the process will survive it
 *   sidecar write-core FLAG...          streams a core, for the collector to pack
 *   sidecar collect FLAG...             streams a recording, with or without the collector's JVM
 *   sidecar COMMAND FLAG...             runs the collector's JVM, for as long as the pod has room for it
 */
#include "sidecar.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_JVMS = 64 };

/* If memory runs out after all, this helps the kernel to pick this process and not the target. */
static void volunteer_for_oom_kill(void) {
  int file = open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC);
  if (file < 0 || write(file, "1000", 4) != 4) perror("Cannot raise oom_score_adj");
  close(file);
}

static int serve(char **words) {
  static struct jvm jvms[MOST_JVMS];
  mark_in_use();
  int found = find_jvms(flag_text("--container-id", ""), jvms, MOST_JVMS);
  if (!found) decline(&(struct gap){"NoJvm", "No JVM runs in the container", ""});
  bool any_readable = false;
  for (int i = 0; i < found; i++) any_readable |= jvms[i].readable;
  if (!any_readable && !flag_given("--any-identity")) {
    fprintf(stderr, "{\"reason\":\"WrongIdentity\",\"message\":\"The JVM has other ids\",\"uid\":%lld,\"gid\":%lld}\n", jvms[0].uid,
            jvms[0].gid);
    return 1;
  }
  if (!strcmp(words[0], "collect")) return collect(words, jvms, found);
  const struct gap *lack = lack_of_room(jvms, found);
  if (lack) decline(lack);
  /* A heap dump in a /tmp that is in memory grows fast, and has bounds of its own. */
  int status = run_guarded(words, jvms, found, false);
  if (status == GAVE_WAY) decline(&MEMORY_RAN_SHORT);
  return status;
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
  return strcmp(words[1], "idle") ? serve(words + 1) : idle(flag_number("--exit-after", 3600));
}
