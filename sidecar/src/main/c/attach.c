/* Takes a thread dump over HotSpot's attach protocol, as Attach.java does. The words are Obstacle.java's. */
#include "sidecar.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

enum { STARTING_MILLIS = 3000, EXTENSIONS = 10, HEADING = 256 };

const struct gap ENDED = {"JvmEnded", "The JVM ended while it was being inspected",
                          "Inspect its successor; the container's last termination tells why it ended."};
const struct gap DENIED = {"PermissionDenied", "The JVM runs as another user or group, or with more capabilities",
                           "Inspect it as its own user and group; in a pod, set runAsUser and runAsGroup."};
const struct gap DISABLED = {"AttachDisabled", "The JVM runs with -XX:+DisableAttachMechanism",
                             "Remove that option to get jcmd data, lock owners and virtual threads."};
const struct gap NO_TMP = {"NoWritableTmp", "The JVM cannot open its attach socket, since it has no writable /tmp",
                           "Mount an emptyDir at /tmp to get jcmd data, lock owners and virtual threads."};
static const struct gap UNKNOWN_NAMES = {
    "UnknownThreadNames", "This JDK names its threads in a way that kubestall does not know, so SIGQUIT is not proven safe",
    "Upgrade kubestall. Until then, start the JVM with -XX:+StartAttachListener, which needs no signal."};
static const struct gap NO_HANDLER = {
    "SignalUnsafe", "The JVM has no attach socket and might die of SIGQUIT: it is starting, or runs with -Xrs",
    "Inspect it again once it has started. With -Xrs it needs attach enabled and a writable /tmp."};
const struct gap NO_LISTENER = {"NoAttachListener", "The JVM was asked to open its attach socket and did not",
                                "See the findings, or allow a core dump."};
const struct gap NO_ANSWER = {"NoAnswer", "The JVM took the request and did not answer", "See the findings, or allow a core dump."};
const struct gap OPENJ9 = {"OpenJ9", "OpenJ9 writes its dump as a javacore, which only the collector's JVM can mask",
                           "Leave 64 MiB between its usage and its memory limit."};
const struct gap NO_ROOM = {"LowMemory", "The JVM has no memory to spare for building an answer", "Raise its memory limit."};
static const struct gap STOPPED = {"Stopped", "The JVM is stopped by a signal or a debugger",
                                   "Resume it with `kill -CONT`, or allow a core dump."};
static const struct gap FROZEN = {"Frozen", "The JVM's control group is frozen", "Thaw it: the container is paused or being checkpointed."};
static const struct gap NO_DUMP = {"Failed", "The JVM answered with no dump", "Inspect again."};

static struct sockaddr_un socket_of(const struct jvm *jvm) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  snprintf(address.sun_path, sizeof address.sun_path, "/proc/%d/root/tmp/.java_pid%lld", jvm->pid, jvm->own_pid);
  return address;
}

bool has_attach_socket(const struct jvm *jvm) { return !access(socket_of(jvm).sun_path, F_OK); }

static const struct gap *unless_ended(const struct jvm *jvm, const struct gap *why) { return is_alive(jvm->pid) ? why : &ENDED; }

static const struct gap *not_running(const struct jvm *jvm) {
  if (!is_alive(jvm->pid)) return &ENDED;
  if (is_stopped(jvm->pid)) return &STOPPED;
  if (!jvm->readable) return &DENIED;
  return cgroup_frozen(&jvm->cgroup) ? &FROZEN : NULL;
}

/* NO_LISTENER if nobody listens. A socket of another user's is not the JVM's, and is left alone. */
static const struct gap *try_connect(const struct jvm *jvm, int *channel) {
  struct sockaddr_un address = socket_of(jvm);
  struct stat file;
  if (lstat(address.sun_path, &file)) return &NO_LISTENER;
  if (file.st_uid != jvm->uid || S_ISLNK(file.st_mode)) return &DENIED;
  /* Once a hung JVM's backlog is full, a blocking connect would wait for ever. */
  *channel = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  int error = connect(*channel, (struct sockaddr *)&address, sizeof address) ? errno : 0;
  if (!error) return NULL;
  close(*channel);
  return error == EAGAIN ? &NO_ANSWER : error == EACCES ? &DENIED : &NO_LISTENER;
}

/* NULL once it is sent. See Quit.java. */
const struct gap *send_quit(const struct jvm *jvm) {
  if (survives_quit(jvm->pid)) return kill(jvm->pid, SIGQUIT) ? unless_ended(jvm, &DENIED) : NULL;
  return unless_ended(jvm, thread_named(jvm->pid, "Finalizer") && !thread_named(jvm->pid, "Reference Handler") ? &UNKNOWN_NAMES : &NO_HANDLER);
}

/* With the trigger file in place, SIGQUIT opens the socket and prints no dump. */
static const struct gap *start_listener(const struct jvm *jvm, int *channel, long long deadline) {
  char trigger[96];
  snprintf(trigger, sizeof trigger, "/proc/%d/root/tmp/.attach_pid%lld", jvm->pid, jvm->own_pid);
  unlink(trigger);
  if (mknod(trigger, S_IFREG | 0600, 0) && errno != EEXIST) return &NO_TMP;
  const struct gap *why = send_quit(jvm);
  if (!why) why = &NO_LISTENER;
  for (long long began = now_millis(), end = least(began + PATIENCE_MILLIS, deadline);
       why == &NO_LISTENER && now_millis() < end && is_alive(jvm->pid); why = try_connect(jvm, channel)) {
    sleep_millis(2 + (now_millis() - began) / 50);
  }
  unlink(trigger);
  return why == &NO_LISTENER && not_running(jvm) ? not_running(jvm) : why;
}

static const struct gap *open_channel(const struct jvm *jvm, int *channel, long long deadline) {
  const struct gap *why = try_connect(jvm, channel);
  if (why != &NO_LISTENER) return why;
  if (refuses_attach(jvm)) return &DISABLED;
  if (!may_access(W_OK, "/proc/%d/root/tmp", jvm->pid)) return &NO_TMP;
  /* A JVM that is starting soon has a handler or, with -Xrs, a socket. */
  for (long long end = least(now_millis() + STARTING_MILLIS, deadline);
       why == &NO_LISTENER && !survives_quit(jvm->pid) && is_alive(jvm->pid) && now_millis() < end; why = try_connect(jvm, channel)) {
    sleep_millis(20);
  }
  return why == &NO_LISTENER ? start_listener(jvm, channel, deadline) : why;
}

static long long vm_thread_busy_millis(const struct jvm *jvm) {
  struct task thread;
  return read_thread(&thread, jvm->pid, thread_named(jvm->pid, "VM Thread")) ? (thread.cpu_nanos + thread.waited_nanos) / 1000000 : 0;
}

/* A JVM that is visibly working on a large dump is given more time, as in Reply.java. */
static bool await_data(const struct jvm *jvm, int channel, long long deadline) {
  enum { HALF = PATIENCE_MILLIS / 2 };
  for (int wait = 0; wait <= 2 * EXTENSIONS; wait++) {
    long long before = wait ? vm_thread_busy_millis(jvm) : 0;
    if (poll(&(struct pollfd){.fd = channel, .events = POLLIN}, 1, greatest(0, least(HALF, deadline - now_millis()))) > 0) return true;
    if (wait && vm_thread_busy_millis(jvm) - before < HALF / 2) break;
  }
  return false;
}

/* Fills the buffer, or as much of it as is left of the answer. -1 if the JVM falls silent. */
static ssize_t receive(const struct jvm *jvm, int channel, char *buffer, size_t size, long long deadline) {
  size_t length = 0;
  for (ssize_t got = 1; got > 0 && length < size; length += greatest(0, got)) {
    if (!await_data(jvm, channel, deadline)) return -1;
    got = recv(channel, buffer + length, size - length, 0);
  }
  return length;
}

/* Sends a request, and reads the start of its answer. A JVM hangs up on a caller with other ids. */
static const struct gap *ask(const struct jvm *jvm, int *channel, const char *request, size_t length, char *heading, long long deadline) {
  const struct gap *why = open_channel(jvm, channel, deadline);
  if (why) return why;
  memset(heading, 0, HEADING + 1);
  ssize_t got = send(*channel, request, length, MSG_NOSIGNAL) > 0 ? receive(jvm, *channel, heading, HEADING, deadline) : 0;
  if (got > 0) return NULL;
  close(*channel);
  return !got ? &DENIED : is_stopped(jvm->pid) ? &STOPPED : &NO_ANSWER;
}

static const struct gap *stream_dump(struct jvm *jvm, long long deadline) {
  static const char VERSION[] = "1\0getversion\0options\0\0";
  static const char PLAIN[] = "1\0threaddump\0-l\0\0";
  static const char BUFFERED[] = "2\0" "26\0" "threaddump streaming=0\0-l";
  static char block[1 << 15];
  int channel;
  const struct gap *why = ask(jvm, &channel, VERSION, sizeof VERSION, block, deadline);
  if (why) return why;
  close(channel);
  /* Unless told to buffer, such a JVM writes the dump during its pause. */
  bool streams = strstr(block, "streaming");
  long long asked_at = now_millis();
  why = ask(jvm, &channel, streams ? BUFFERED : PLAIN, streams ? sizeof BUFFERED : sizeof PLAIN, block, deadline);
  if (why) return why;
  why = strncmp(block, "0\n", 2) || !strstr(block, "Full thread dump") ? &NO_DUMP : NULL;
  if (!why) {
    const char *version = strstr(block, " VM (");
    jvm->feature = version ? atoi(version + 5) : 0;
    jvm->dumped_at = asked_at;
    sample_begin(jvm, THREAD_DUMPS, asked_at);
    ssize_t got;
    zip_write(block + 2, strlen(block + 2));
    while ((got = receive(jvm, channel, block, sizeof block, deadline)) > 0) zip_write(block, got);
    zip_end();
    if (got < 0) why = &NO_ANSWER;
  }
  close(channel);
  return why;
}

/* NULL once the dump is in the recording. */
const struct gap *dump_by_attach(struct jvm *jvm, long long deadline) {
  const struct gap *why = not_running(jvm);
  if (!why && headroom_of(jvm).spare < dump_cost(jvm) + MIB && survives_quit(jvm->pid)) why = &NO_ROOM;
  if (!why) why = stream_dump(jvm, deadline);
  return why ? unless_ended(jvm, why) : NULL;
}
