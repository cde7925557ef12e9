/*
 * Applies one of the native program's rules to what a test has made up.
 *
 *   rules main-class WORD...                    the class, then "sure" or "unsure"
 *   rules cgroup MOUNT MEMBERSHIPS PID          its figures
 *   rules spare MOUNT MEMBERSHIPS PID LIMIT     bytes, "unlimited" or "unknown"
 */
#include "../../main/c/sidecar.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **words) {
  if (!strcmp(words[1], "main-class")) {
    char line[4096] = "", *end = line;
    bool sure;
    for (int i = 2; i < count; i++) end = stpcpy(end, words[i]) + 1;
    const char *found = main_class_in(line, end - line, &sure);
    printf("%s\n%s\n", found, sure ? "sure" : "unsure");
    return 0;
  }
  struct cgroup group;
  long long spare;
  cgroup_find(&group, words[2], words[3], atoi(words[4]));
  if (!strcmp(words[1], "cgroup")) {
    cgroup_describe(&group, printf);
  } else if (!cgroup_spare(&group, atoll(words[5]), &spare)) {
    printf("unknown");
  } else {
    printf(spare == LLONG_MAX ? "unlimited" : "%lld", spare);
  }
  return 0;
}
