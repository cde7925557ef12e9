/* The container's main process. It keeps the container alive for exec, until it is long unused. */
#include "sidecar.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

/* A signal that every program ignores unless it asks for it. */
#define USED SIGURG

/* Collectors hold a shared lock on the program's file for as long as they run. */
static int lock(int how) {
  int file = open("/proc/self/exe", O_RDONLY);
  if (file >= 0 && flock(file, how | LOCK_NB)) {
    close(file);
    return -1;
  }
  return file;
}

int idle(long long seconds) {
  sigset_t awaited;
  sigemptyset(&awaited);
  sigaddset(&awaited, USED);
  sigaddset(&awaited, SIGTERM);
  sigaddset(&awaited, SIGINT);
  sigprocmask(SIG_BLOCK, &awaited, NULL);
  for (;;) {
    int signal = sigtimedwait(&awaited, NULL, &(struct timespec){.tv_sec = seconds});
    if (signal == SIGTERM || signal == SIGINT || (signal < 0 && errno == EAGAIN && lock(LOCK_EX) >= 0)) return 0;
  }
}

/* Restarts the clock of this container's idle process. */
void mark_in_use(void) {
  static pid_t pids[32768];
  char own[4096], other[4096], name[32];
  lock(LOCK_SH);
  read_file(own, sizeof own, "/proc/self/cgroup");
  int count = list_ids(pids, sizeof pids / sizeof *pids, "/proc");
  for (int i = 0; i < count; i++) {
    read_file(name, sizeof name, "/proc/%d/comm", pids[i]);
    if (!strcmp(name, "sidecar\n") && read_file(other, sizeof other, "/proc/%d/cgroup", pids[i]) && !strcmp(own, other)) {
      kill(pids[i], USED);
    }
  }
}
