/* The sidecar's native program: what has to run where there is no memory for a JVM. */
#pragma once
#define _GNU_SOURCE
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define MIB (1LL << 20)

/* flags.c */
void flags_init(int count, char **words);
bool flag_given(const char *name);
const char *flag_text(const char *name, const char *otherwise);
long long flag_number(const char *name, long long otherwise);

/* proc.c. Paths are printf formats. */
size_t read_file(char *buffer, size_t size, const char *path, ...) __attribute__((format(printf, 3, 4)));
long long field(const char *text, const char *key, int column, long long otherwise);
int list_ids(pid_t *ids, int most, const char *path, ...) __attribute__((format(printf, 3, 4)));
long long now_millis(void);
void sleep_millis(long long millis);

/* jvm.c */
struct jvm {
  pid_t pid;
  long long uid, gid, threads;
  bool readable;
  char main_class[256];
};
int find_jvms(const char *container, struct jvm *jvms, int most);
bool survives_quit(pid_t pid);
bool is_stopped(pid_t pid);
long long spare_bytes(pid_t pid);

/* json.c */
const char *json_escaped(const char *text);
_Noreturn void decline(const char *reason, const char *message, const char *remedy);

/* zip.c. It writes to standard output, and exits if that fails. */
void zip_begin(const char *name);
void zip_write(const void *bytes, size_t length);
void zip_end(void);
void zip_text(const char *name, const char *format, ...) __attribute__((format(printf, 2, 3)));
int zip_entries(void);

/* core.c */
int write_core(pid_t pid, long long max_pause_millis, long long max_stall_millis);

/* idle.c */
int idle(long long seconds);
void mark_in_use(void);

/* lean.c */
long long dump_cost(const struct jvm *jvm);
int collect_lean(struct jvm *jvms, int count);
