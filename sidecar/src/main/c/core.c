/*
 * Streams an ELF core of a running process to standard output.
 *
 * The process is released in one way only: this program ends, and the kernel detaches it. So a
 * crash, a kill or a broken pipe leaves it just as success does. A timer that sends SIGKILL bounds
 * the pause, even while this program is blocked or stopped.
 */
#include "core.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#if defined(__x86_64__)
#define MACHINE EM_X86_64
#elif defined(__aarch64__)
#define MACHINE EM_AARCH64
#else
#error "Cores are written for x86-64 and AArch64 only"
#endif

static timer_t timer;
static long long latest_end, stall_millis;
static uint64_t written;

static long long steady_millis(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void note_progress(void) {
  long long end = steady_millis() + stall_millis;
  if (end > latest_end) end = latest_end;
  struct itimerspec when = {.it_value = {end / 1000, end % 1000 * 1000000}};
  if (timer_settime(timer, TIMER_ABSTIME, &when, NULL)) exit(CORE_FAILED);
}

void core_write(const void *bytes, size_t length) {
  if (fwrite(bytes, 1, length, stdout) != length) exit(CORE_FAILED);
  if ((written + length) >> 16 != written >> 16) note_progress();
  written += length;
}

static void write_headers(const struct segment *segments, int count, uint64_t data_offset) {
  Elf64_Ehdr header = {.e_ident = {ELFMAG0, ELFMAG1, ELFMAG2, ELFMAG3, ELFCLASS64, ELFDATA2LSB, EV_CURRENT},
                       .e_type = ET_CORE,
                       .e_machine = MACHINE,
                       .e_version = EV_CURRENT,
                       .e_phoff = sizeof header,
                       .e_ehsize = sizeof header,
                       .e_phentsize = sizeof(Elf64_Phdr),
                       .e_phnum = count + 1};
  core_write(&header, sizeof header);
  Elf64_Phdr notes = {.p_type = PT_NOTE, .p_offset = sizeof header + (count + 1) * sizeof notes, .p_filesz = notes_size(), .p_align = 4};
  core_write(&notes, sizeof notes);
  for (const struct segment *segment = segments; segment < segments + count; segment++) {
    Elf64_Phdr load = {.p_type = PT_LOAD,
                       .p_flags = segment->flags,
                       .p_offset = data_offset,
                       .p_vaddr = segment->start,
                       .p_filesz = segment->stored,
                       .p_memsz = segment->size,
                       .p_align = getpagesize()};
    core_write(&load, sizeof load);
    data_offset += segment->stored;
  }
}

int write_core(pid_t pid, long long max_pause_millis, long long max_stall_millis) {
  static char buffer[1 << 16];
  setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
  latest_end = steady_millis() + max_pause_millis;
  stall_millis = max_stall_millis;
  if (timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGKILL}, &timer)) {
    perror("Cannot set the timer that bounds the pause");
    return CORE_FAILED;
  }
  note_progress();

  hold_threads(pid);
  const struct segment *segments;
  int count = plan_segments(pid, &segments);
  uint64_t page = getpagesize();
  uint64_t data_offset = (sizeof(Elf64_Ehdr) + (count + 1) * sizeof(Elf64_Phdr) + notes_size() + page - 1) / page * page;
  write_headers(segments, count, data_offset);
  write_notes(pid);
  while (written < data_offset) core_write("", 1);
  for (int i = 0; i < count; i++) write_segment(&segments[i]);
  return fflush(stdout) ? CORE_FAILED : 0;
}
