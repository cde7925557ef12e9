/*
 * Holds a process's threads still, and writes their registers as the notes of a core.
 *
 * PTRACE_SEIZE sends no signal, and keeps a stop by SIGSTOP in force. Nothing here calls wait():
 * that would take a signal from a thread that was about to handle it, to be lost at the release.
 */
#include "core.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/procfs.h>
#include <sys/ptrace.h>
#include <sys/uio.h>
#include <sys/user.h>

enum { MOST_IDS = 1 << 22, STOPPING_MILLIS = 1000 };

/* A bit for each thread id. Only the pages that are used take memory. */
static uint8_t seized[MOST_IDS / 8];
static pid_t *threads;
static int thread_count;
static char auxv[4096];
static size_t auxv_size;

static bool read_registers(pid_t thread, int set, void *into, size_t size) {
  return !ptrace(PTRACE_GETREGSET, thread, (void *)(long)set, &(struct iovec){into, size});
}

static bool has_ended(pid_t thread) {
  char status[512];
  return !read_file(status, sizeof status, "/proc/%d/status", thread) || strstr(status, "\nState:\tZ") || strstr(status, "\nState:\tX");
}

static void seize(pid_t thread) {
  if (ptrace(PTRACE_SEIZE, thread, NULL, NULL)) {
    if (errno == ESRCH || has_ended(thread)) return;
    exit(CORE_DENIED);
  }
  ptrace(PTRACE_INTERRUPT, thread, NULL, NULL);
  if (thread_count % 1024 == 0 && !(threads = realloc(threads, (thread_count + 1024) * sizeof *threads))) exit(CORE_FAILED);
  threads[thread_count++] = thread;
  seized[thread / 8] |= 1 << thread % 8;
}

static void seize_new_threads(pid_t pid) {
  char path[32];
  snprintf(path, sizeof path, "/proc/%d/task", pid);
  DIR *tasks = opendir(path);
  if (!tasks) exit(CORE_ENDED);
  for (struct dirent *entry; (entry = readdir(tasks));) {
    pid_t thread = atoi(entry->d_name);
    if (thread > 0 && thread < MOST_IDS && !(seized[thread / 8] & 1 << thread % 8)) seize(thread);
  }
  closedir(tasks);
}

/* A thread in uninterruptible I/O does not stop, but neither can it run its own code again. */
static void await_stop(pid_t thread, long long end) {
  elf_gregset_t registers;
  while (!read_registers(thread, NT_PRSTATUS, registers, sizeof registers) && !has_ended(thread) && now_millis() < end) sleep_millis(1);
}

void hold_threads(pid_t pid) {
  /* No process has this id, so any other answer comes from a filter on the system call. */
  if (ptrace(PTRACE_SEIZE, MOST_IDS + 1, NULL, NULL) && errno != ESRCH) exit(CORE_FILTERED);
  long long end = now_millis() + STOPPING_MILLIS;
  int held = 0;
  /* Until it has stopped, a thread can start another. */
  for (seize_new_threads(pid); held < thread_count; seize_new_threads(pid)) {
    while (held < thread_count) await_stop(threads[held++], end);
  }
  if (!thread_count) exit(CORE_ENDED);
  auxv_size = read_file(auxv, sizeof auxv, "/proc/%d/auxv", pid);
}

/* For a thread that is stuck in the kernel, /proc gives the two registers that find its stack. */
static void guess_registers(pid_t thread, struct user_regs_struct *registers) {
  char line[256];
  read_file(line, sizeof line, "/proc/%d/syscall", thread);
  char *counter = strrchr(line, ' ');
  if (!counter) return;
  *counter++ = 0;
  char *stack = strrchr(line, ' ');
  if (!stack) return;
#ifdef __x86_64__
  registers->rsp = strtoull(stack, NULL, 16);
  registers->rip = strtoull(counter, NULL, 16);
#else
  registers->sp = strtoull(stack, NULL, 16);
  registers->pc = strtoull(counter, NULL, 16);
#endif
}

static const char OWNER[8] = "CORE";

/* Every size here is a multiple of four, so no note needs padding. */
static void write_note(int type, const void *content, size_t size) {
  core_write(&(Elf64_Nhdr){strlen(OWNER) + 1, size, type}, sizeof(Elf64_Nhdr));
  core_write(OWNER, sizeof OWNER);
  core_write(content, size);
}

size_t notes_size(void) {
  size_t head = sizeof(Elf64_Nhdr) + sizeof OWNER;
  return 2 * head + sizeof(prpsinfo_t) + auxv_size + thread_count * (2 * head + sizeof(prstatus_t) + sizeof(elf_fpregset_t));
}

void write_notes(pid_t pid) {
  prpsinfo_t process = {.pr_pid = pid};
  read_file(process.pr_fname, sizeof process.pr_fname, "/proc/%d/comm", pid);
  process.pr_fname[strcspn(process.pr_fname, "\n")] = 0;
  read_file(process.pr_psargs, sizeof process.pr_psargs, "/proc/%d/cmdline", pid);
  write_note(NT_PRPSINFO, &process, sizeof process);
  write_note(NT_AUXV, auxv, auxv_size);
  for (int i = 0; i < thread_count; i++) {
    struct user_regs_struct registers = {0};
    elf_fpregset_t floating = {0};
    if (!read_registers(threads[i], NT_PRSTATUS, &registers, sizeof registers)) guess_registers(threads[i], &registers);
    prstatus_t status = {.pr_pid = threads[i], .pr_fpvalid = read_registers(threads[i], NT_FPREGSET, &floating, sizeof floating)};
    memcpy(status.pr_reg, &registers, sizeof status.pr_reg);
    write_note(NT_PRSTATUS, &status, sizeof status);
    write_note(NT_FPREGSET, &floating, sizeof floating);
  }
}
