/*
 * The system call in which each thread sleeps, as BlockedCall.java finds it. Of the JVM's memory only
 * the call's own argument is read, a descriptor or a path, and never a buffer.
 */
#include "sockets.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { MOST_PATH_BYTES = 512 };

struct call {
  pid_t thread;
  int descriptor; /* Negative for a file that is being opened. */
  uint32_t socket;
  const char *name;
};

static struct call calls[MOST_LISTED];
static int call_count;

uint32_t inode_in(const char *target, const char *type) {
  size_t length = strlen(type);
  return strncmp(target, type, length) || strncmp(target + length, ":[", 2) ? 0 : strtoul(target + length + 2, NULL, 10);
}

/* Calls that do the same have one name. */
static const char *name_of(long number, unsigned long second_argument) {
  switch (number) {
    case SYS_read: case SYS_pread64: case SYS_readv: case SYS_recvfrom: case SYS_recvmsg: case SYS_recvmmsg:
      return "read";
    case SYS_write: case SYS_pwrite64: case SYS_writev: case SYS_sendfile: case SYS_sendto: case SYS_sendmsg: case SYS_sendmmsg:
    case SYS_fsync: case SYS_fdatasync:
      return "write";
#ifdef SYS_poll
    case SYS_poll:
#endif
    case SYS_ppoll:
      return second_argument ? "poll" : NULL;
    case SYS_connect:
      return "connect";
    case SYS_accept: case SYS_accept4:
      return "accept";
    case SYS_flock:
      return "lock";
    case SYS_fcntl:
      return second_argument == F_SETLKW || second_argument == F_OFD_SETLKW ? "lock" : NULL;
#ifdef SYS_open
    case SYS_open:
#endif
    case SYS_openat:
      return "open";
    default:
      return NULL;
  }
}

static bool read_memory(pid_t pid, unsigned long address, void *into, size_t length) {
  FILE *memory = open_file("/proc/%d/mem", pid);
  bool any = memory && pread(fileno(memory), into, length, address) > 0;
  if (memory) fclose(memory);
  return any;
}

/* The target is as /proc/PID/fd names it. False if the thread runs or sleeps elsewhere, or if Yama hides its call. */
static bool read_call(pid_t pid, pid_t thread, struct call *call, char target[MOST_PATH_BYTES + 1]) {
  char registers[256], afterwards[256];
  long number;
  unsigned long first, second, third;
  read_file(registers, sizeof registers, "/proc/%d/task/%d/syscall", pid, thread);
  if (sscanf(registers, "%ld %lx %lx %lx", &number, &first, &second, &third) != 4 || !name_of(number, second)) return false;
  *call = (struct call){thread, (int)first, 0, name_of(number, second)};
  memset(target, 0, MOST_PATH_BYTES + 1);
  if (!strcmp(call->name, "open")) {
    call->descriptor = -1;
    read_memory(pid, number == SYS_openat ? second : first, target, MOST_PATH_BYTES);
  } else if (strcmp(call->name, "poll") || read_memory(pid, first, &call->descriptor, sizeof call->descriptor)) {
    read_link(target, MOST_PATH_BYTES + 1, "/proc/%d/fd/%d", pid, call->descriptor);
    call->socket = inode_in(target, "socket");
  }
  /* Once the call has returned, that memory and that descriptor may be anything. */
  read_file(afterwards, sizeof afterwards, "/proc/%d/task/%d/syscall", pid, thread);
  return *target && !strcmp(registers, afterwards);
}

void find_blocked_calls(pid_t pid) {
  static pid_t threads[MOST_LISTED];
  char target[MOST_PATH_BYTES + 1];
  int count = list_ids(threads, MOST_LISTED, "/proc/%d/task", pid);
  call_count = 0;
  for (int i = 0; i < count; i++) call_count += read_call(pid, threads[i], &calls[call_count], target);
}

int awaited_sockets(uint32_t *inodes, int most) {
  int count = 0;
  for (int i = 0; i < call_count && count < most; i++) {
    if (calls[i].socket) inodes[count++] = calls[i].socket;
  }
  return count;
}

static const char *kind_of_socket(pid_t pid, int descriptor) {
  char path[64], protocol[32] = "";
  snprintf(path, sizeof path, "/proc/%d/fd/%d", pid, descriptor);
  getxattr(path, "system.sockprotoname", protocol, sizeof protocol - 1);
  return !strncmp(protocol, "TCP", 3) ? "tcp" : !strncmp(protocol, "UDP", 3) ? "udp" : !strncmp(protocol, "UNIX", 4) ? "unix" : "other";
}

static struct kernel_socket connected_udp[1024];
static int udp_count;

static void keep_udp(const struct kernel_socket *socket) {
  if (udp_count < COUNT(connected_udp)) connected_udp[udp_count++] = *socket;
}

static void print_udp_peer(pid_t pid, uint32_t inode, long long deadline) {
  if (udp_count < 0) {
    udp_count = 0;
    read_proc_net(pid, "udp", deadline, keep_udp);
  }
  for (int i = 0; i < udp_count; i++) {
    if (connected_udp[i].inode == inode) zip_print(" peer=%s", endpoint_text(&connected_udp[i].peer));
  }
}

void print_blocked_calls(pid_t pid, long long deadline) {
  udp_count = -1;
  for (const struct call *found = calls; found < calls + call_count; found++) {
    struct call call;
    char target[MOST_PATH_BYTES + 1];
    if (found->socket) {
      const char *kind = kind_of_socket(pid, found->descriptor);
      zip_print("thread id=%d call=%s kind=%s inode=%u", found->thread, found->name, kind, found->socket);
      if (!strcmp(kind, "udp")) print_udp_peer(pid, found->socket, deadline);
      zip_print("\n");
    } else if (read_call(pid, found->thread, &call, target) && !call.socket) {
      /* Paths would take too much room to keep, so they are read again. */
      bool file = call.descriptor < 0 || *target == '/';
      uint32_t pipe = file ? 0 : inode_in(target, "pipe");
      zip_print("thread id=%d call=%s kind=%s", call.thread, call.name, file ? "file" : pipe ? "pipe" : "other");
      if (call.descriptor >= 0) zip_print(" fd=%d", call.descriptor);
      if (pipe) zip_print(" inode=%u", pipe);
      print_last_field("path", file ? target : "");
    }
  }
}
