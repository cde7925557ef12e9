/* The processes that a JVM has started, and theirs, as Descendants.java lists them. */
#include "sockets.h"

enum { MOST_DESCENDANTS = 256 };

/* Ends a line with a field that may hold spaces, unless it is empty. */
void print_last_field(const char *name, const char *value) {
  char shown[1024];
  size_t length = 0;
  for (; *value && length < sizeof shown; value++) shown[length++] = (unsigned char)*value < ' ' || *value == 127 ? '?' : *value;
  if (length) zip_print(" %s=%.*s", name, (int)length, shown);
  zip_print("\n");
}

void print_descendants(pid_t pid) {
  static pid_t pids[MOST_LISTED], parents[MOST_LISTED];
  pid_t family[MOST_DESCENDANTS + 1] = {pid};
  struct task process, first_thread;
  int count = list_ids(pids, MOST_LISTED, "/proc"), members = 1;
  for (int i = 0; i < count; i++) parents[i] = read_process(&process, pids[i]) ? process.parent : 0;
  for (int next = 0; next < members; next++) {
    for (int i = 0; i < count && members < COUNT(family); i++) {
      if (parents[i] != family[next] || !read_process(&process, pids[i]) || !read_thread(&first_thread, pids[i], pids[i])) continue;
      family[members++] = pids[i];
      zip_print("child pid=%d parent=%d state=%c channel=%s cpu=%lld", pids[i], parents[i], process.state, first_thread.channel, process.cpu_nanos);
      print_last_field("name", process.name);
    }
  }
}
