/* Reads /proc and /sys into the caller's buffers. What cannot be read is empty. */
#include "sidecar.h"

#include <ctype.h>
#include <dirent.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define FORMAT_PATH(into, last)                      \
  char into[256];                                    \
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

long long now_millis(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void sleep_millis(long long millis) {
  if (millis > 0) nanosleep(&(struct timespec){millis / 1000, millis % 1000 * 1000000}, NULL);
}
