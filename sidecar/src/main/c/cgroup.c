/* The limits and usage of a control group on cgroup v1 and v2, as Cgroup.java reads them. */
#include "sidecar.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define UNLIMITED (1LL << 60)

static const char *const NAMES[CONTROLLERS] = {"cpu", "cpuacct", "memory", "freezer"};

static char text[8192];

static bool has_member(const char *folder, pid_t pid) {
  FILE *members = open_file("%s/cgroup.procs", folder);
  int member = 0;
  while (members && member != pid && fscanf(members, "%d", &member) == 1) continue;
  if (members) fclose(members);
  return member == pid;
}

/* The path in the line of /proc/PID/cgroup that has the controller; for "", in that of cgroup v2. */
static void membership(char *path, size_t size, const char *memberships, const char *controller) {
  char wanted[16], listed[128];
  snprintf(wanted, sizeof wanted, ",%s,", controller);
  *path = 0;
  for (const char *line = memberships; *line; line += strcspn(line, "\n"), line += *line == '\n') {
    const char *first = strchr(line, ':'), *second = first ? strchr(first + 1, ':') : NULL;
    if (!second) return;
    snprintf(listed, sizeof listed, ",%.*s,", (int)least(second - first - 1, 100), first + 1);
    if (strstr(listed, wanted)) snprintf(path, size, "%.*s", (int)least(strcspn(second + 1, "\n"), size - 1), second + 1);
  }
}

/* Any part of the tree may be mounted, so every tail of the path is tried. The group lists its members. */
void cgroup_find(struct cgroup *group, const char *mount, const char *memberships, pid_t pid) {
  group->unified = may_access(F_OK, "%s/cgroup.controllers", mount);
  for (int controller = 0; controller < CONTROLLERS; controller++) {
    char path[384], *folder = group->folder[controller];
    membership(path, sizeof path, memberships, group->unified ? "" : NAMES[controller]);
    size_t top = snprintf(folder, 128, "%.100s/%s", mount, group->unified ? "." : NAMES[controller]);
    group->top_length[controller] = top;
    for (const char *tail = path;; tail += 1 + strcspn(tail + 1, "/")) {
      strcpy(folder + top, strcmp(tail, "/") ? tail : "");
      if (!strstr(tail, "/..") && has_member(folder, pid)) break;
      if (!*tail) {
        *folder = 0;
        break;
      }
    }
  }
}

void cgroup_of(struct cgroup *group, pid_t pid) {
  char mount[64], memberships[4096];
  snprintf(mount, sizeof mount, "/proc/%d/root/sys/fs/cgroup", pid);
  read_file(memberships, sizeof memberships, "/proc/%d/cgroup", pid);
  cgroup_find(group, mount, memberships, pid);
}

/* Valid until the next call. */
static const char *content(const char *folder, const char *file) {
  return *folder && read_file(text, sizeof text, "%s/%s", folder, file) ? text : "";
}

static long long number(const char *folder, const char *file, const char *key) { return field(content(folder, file), key, 0, -1); }

static long long limit_of(const struct cgroup *group, const char *folder) {
  long long limit = number(folder, group->unified ? "memory.max" : "memory.limit_in_bytes", "");
  return limit < UNLIMITED ? limit : -1;
}

static long long usage_of(const struct cgroup *group, const char *folder) {
  return number(folder, group->unified ? "memory.current" : "memory.usage_in_bytes", "");
}

/* The usage less the page cache that nobody has mapped, which the kernel takes back before it kills. */
static long long held_by(const struct cgroup *group, const char *folder) {
  long long usage = usage_of(group, folder);
  const char *stat = content(folder, "memory.stat");
  long long cache = field(stat, group->unified ? "inactive_file " : "total_inactive_file ", 0, 0) +
                    field(stat, group->unified ? "active_file " : "total_active_file ", 0, 0) -
                    field(stat, group->unified ? "file_mapped " : "total_mapped_file ", 0, 0);
  return usage < 0 ? -1 : greatest(0, usage - greatest(0, cache));
}

/* By the tightest limit of the group, its visible ancestors and the pod; LLONG_MAX with none. False if unknown. */
bool cgroup_spare(const struct cgroup *group, long long pod_limit, long long *spare) {
  char folder[sizeof group->folder[MEMORY]];
  strcpy(folder, group->folder[MEMORY]);
  long long held = held_by(group, folder);
  if (held < 0) return false;
  long long inherited = number(folder, "memory.stat", "hierarchical_memory_limit ");
  long long outer = least(pod_limit, inherited < 0 ? LLONG_MAX : inherited);
  *spare = outer < UNLIMITED ? outer - held : LLONG_MAX;
  for (;; *strrchr(folder, '/') = 0) {
    long long limit = limit_of(group, folder);
    if (limit >= 0) *spare = least(*spare, limit - held_by(group, folder));
    if (strlen(folder) <= group->top_length[MEMORY]) return true;
  }
}

long long cgroup_anonymous(const struct cgroup *group) {
  return greatest(0, number(group->folder[MEMORY], "memory.stat", group->unified ? "anon " : "total_rss "));
}

bool cgroup_frozen(const struct cgroup *group) {
  const char *folder = group->folder[FREEZER];
  return group->unified ? number(folder, "cgroup.events", "frozen ") == 1 : !strncmp(content(folder, "freezer.state"), "FR", 2);
}

static long long processors(void) {
  FILE *stat = open_file("/proc/stat");
  long long lines = 0;
  while (stat && fgets(text, sizeof text, stat) && !strncmp(text, "cpu", 3)) lines++;
  if (stat) fclose(stat);
  return lines - 1;
}

static long long pressure(const struct cgroup *group, const char *file) {
  const char *total = strstr(content(group->folder[CPUACCT], file), "total=");
  return total ? atoll(total + 6) : -1;
}

void cgroup_describe(const struct cgroup *group, int (*print)(const char *format, ...)) {
  const char *cpu = group->folder[CPU], *memory = group->folder[MEMORY];
  bool v2 = group->unified;
  const char *period = strchr(content(cpu, "cpu.max"), ' ');
  long long period_micros = period ? atoll(period) : number(cpu, "cpu.cfs_period_us", "");
  long long throttled = number(cpu, "cpu.stat", v2 ? "throttled_usec " : "throttled_time ");
  long long inactive = number(memory, "memory.stat", v2 ? "inactive_file " : "total_inactive_file ");
  const struct {
    const char *name;
    long long value;
  } figures[] = {
      {"version", v2 ? 2 : 1},
      {"cpu.online", processors()},
      {"cpu.quota.micros", number(cpu, v2 ? "cpu.max" : "cpu.cfs_quota_us", "")},
      {"cpu.period.micros", period_micros},
      {"cpu.periods", number(cpu, "cpu.stat", "nr_periods ")},
      {"cpu.throttled.periods", number(cpu, "cpu.stat", "nr_throttled ")},
      {"cpu.throttled.micros", v2 || throttled < 0 ? throttled : throttled / 1000},
      {"memory.limit", limit_of(group, memory)},
      {"memory.working.set", usage_of(group, memory) - greatest(0, inactive)},
      {"memory.oom.kills", number(memory, v2 ? "memory.events" : "memory.oom_control", "oom_kill ")},
      {"frozen", cgroup_frozen(group)},
      {"cpu.pressure.micros", pressure(group, "cpu.pressure")},
      {"memory.pressure.micros", pressure(group, "memory.pressure")},
      {"io.pressure.micros", pressure(group, "io.pressure")},
  };
  for (int i = 0; i < COUNT(figures); i++) {
    if (figures[i].value >= 0) print("%s=%lld\n", figures[i].name, figures[i].value);
  }
}
