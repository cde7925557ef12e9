/* Reads /proc and /sys into the caller's buffers. What cannot be read is empty. */
#include "sidecar.h"

#include <ctype.h>
#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define FORMAT_PATH(into, last)                      \
  char into[PATH_MAX];                               \
  va_list arguments;                                 \
  va_start(arguments, last);                         \
  vsnprintf(into, sizeof into, last, arguments);     \
  va_end(arguments)

size_t read_file(char *buffer, size_t size, const char *path, ...) {
  FORMAT_PATH(name, path);
  size_t length = 0;
  int file = open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file >= 0) {
    for (ssize_t got; (got = read(file, buffer + length, size - 1 - length)) > 0;) length += got;
    close(file);
  }
  buffer[length] = 0;
  return length;
}

size_t read_link(char *buffer, size_t size, const char *path, ...) {
  FORMAT_PATH(name, path);
  size_t length = greatest(0, readlink(name, buffer, size - 1));
  buffer[length] = 0;
  return length;
}

FILE *open_file(const char *path, ...) {
  FORMAT_PATH(name, path);
  return fopen(name, "re");
}

bool may_access(int mode, const char *path, ...) {
  FORMAT_PATH(name, path);
  return !access(name, mode);
}

/* The number in a column, counted from 0, of the line that starts with the key. */
long long field(const char *text, const char *key, int column, long long otherwise) {
  for (const char *line = text; line; line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL) {
    if (strncmp(line, key, strlen(key))) continue;
    const char *start = line + strlen(key);
    char *end;
    long long value = strtoll(start, &end, 10);
    while (column-- > 0) value = strtoll(end, &end, 10);
    return end == start ? otherwise : value;
  }
  return otherwise;
}

int list_ids(pid_t *ids, int most, const char *path, ...) {
  FORMAT_PATH(name, path);
  int count = 0;
  DIR *folder = opendir(name);
  for (struct dirent *entry; folder && count < most && (entry = readdir(folder));) {
    if (isdigit((unsigned char)entry->d_name[0])) ids[count++] = atoi(entry->d_name);
  }
  if (folder) closedir(folder);
  return count;
}

/* Stat.java. The name is the task's own choice, brackets and all. */
static bool read_stat(struct task *task, const char *folder) {
  enum { NANOS_PER_TICK = 10000000, USER_TIME = 10 };
  char line[1024];
  read_file(line, sizeof line, "%s/stat", folder);
  const char *open = strchr(line, '('), *close = strrchr(line, ')');
  if (!open || close < open || strlen(close) < 4) return false;
  *task = (struct task){.state = close[2], .parent = field(close + 3, "", 0, 0)};
  snprintf(task->name, sizeof task->name, "%.*s", (int)least(close - open - 1, sizeof task->name - 1), open + 1);
  task->cpu_nanos = (field(close + 3, "", USER_TIME, 0) + field(close + 3, "", USER_TIME + 1, 0)) * NANOS_PER_TICK;
  return true;
}

bool read_process(struct task *process, pid_t pid) {
  char folder[32];
  snprintf(folder, sizeof folder, "/proc/%d", pid);
  return read_stat(process, folder);
}

/* OsThreads.java. The scheduler counts in nanoseconds, where it counts at all. */
bool read_thread(struct task *thread, pid_t pid, pid_t id) {
  char folder[48], times[96];
  snprintf(folder, sizeof folder, "/proc/%d/task/%d", pid, id);
  if (!read_stat(thread, folder)) return false;
  read_file(times, sizeof times, "%s/schedstat", folder);
  thread->cpu_nanos = greatest(thread->cpu_nanos, field(times, "", 0, 0));
  thread->waited_nanos = field(times, "", 1, 0);
  if (!read_file(thread->channel, sizeof thread->channel, "%s/wchan", folder)) strcpy(thread->channel, "0");
  return true;
}

long long now_millis(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void sleep_millis(long long millis) {
  if (millis > 0) nanosleep(&(struct timespec){millis / 1000, millis % 1000 * 1000000}, NULL);
}
