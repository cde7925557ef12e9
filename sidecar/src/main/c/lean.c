/* Collects thread dumps in under 1 MiB, for a pod that has no room for the collector's JVM. */
#include "sidecar.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 6, FIRST_THREADS = 64 };

/* HotSpot builds an attach reply in its own memory, in a buffer that doubles as it grows. */
long long dump_cost(const struct jvm *jvm) { return jvm->threads * 8192; }

static const char *sample(const struct jvm *jvm, const char *type, long long millis, const char *extension) {
  static char name[128];
  snprintf(name, sizeof name, "%d/%s/%03d-%lld.%s", jvm->pid, type, zip_entries(), millis, extension);
  return name;
}

static void missing(const struct jvm *jvm, const char *evidence, const char *reason, const char *message, const char *remedy) {
  zip_text(sample(jvm, "missing", now_millis(), "json"),
           "{\"evidence\":\"%s\",\"reason\":\"%s\",\"message\":\"%s\",\"remedy\":\"%s\"}", evidence, reason, message, remedy);
}

static int connect_to(const struct jvm *jvm) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  snprintf(address.sun_path, sizeof address.sun_path, "/proc/%d/root/tmp/.java_pid%d", jvm->pid, jvm->pid);
  struct timeval patience = {.tv_sec = PATIENCE_SECONDS};
  int channel = socket(AF_UNIX, SOCK_STREAM, 0);
  setsockopt(channel, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  setsockopt(channel, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
  if (!connect(channel, (struct sockaddr *)&address, sizeof address)) return channel;
  close(channel);
  return -1;
}

/* Notes the signal, so that the operator looks for a dump in the container's log. */
static void note_signal(const struct jvm *jvm, long long sent_at) {
  pid_t ids[FIRST_THREADS];
  char word[16];
  int count = list_ids(ids, FIRST_THREADS, "/proc/%d/task", jvm->pid);
  zip_begin(sample(jvm, "signals", sent_at, "txt"));
  for (int i = 0; i < count; i++) zip_write(word, snprintf(word, sizeof word, "%d ", ids[i]));
  zip_end();
  missing(jvm, "ThreadDump", "PrintedToLog", "The JVM was sent SIGQUIT, and prints the dump to its own standard output",
          "Its output has to reach the container's log.");
}

/* With the trigger file in place the signal opens the socket; otherwise it prints a dump. */
static int signal_jvm(const struct jvm *jvm, bool to_attach) {
  if (!survives_quit(jvm->pid)) {
    missing(jvm, "ThreadDump", "SignalUnsafe", "The JVM might die of SIGQUIT: it is starting, or runs with -Xrs",
            "Raise its memory limit, or inspect it again once it has started.");
    return -1;
  }
  char trigger[64];
  snprintf(trigger, sizeof trigger, "/proc/%d/root/tmp/.attach_pid%d", jvm->pid, jvm->pid);
  int file = to_attach ? open(trigger, O_CREAT | O_WRONLY | O_NOFOLLOW, 0600) : -1;
  long long sent_at = now_millis();
  int channel = -1;
  if (!kill(jvm->pid, SIGQUIT)) {
    while (file >= 0 && (channel = connect_to(jvm)) < 0 && now_millis() < sent_at + PATIENCE_SECONDS * 1000) sleep_millis(5);
  }
  if (file >= 0) {
    close(file);
    unlink(trigger);
  }
  if (channel < 0) note_signal(jvm, sent_at);
  return channel;
}

/* Whether the JVM would write a dump during its pause, unless told to buffer. See Attach.java. */
static bool streams(int channel) {
  static const char REQUEST[] = "1\0getversion\0options\0\0";
  char reply[128] = "";
  if (send(channel, REQUEST, sizeof REQUEST, MSG_NOSIGNAL) > 0) recv(channel, reply, sizeof reply - 1, MSG_WAITALL);
  close(channel);
  return strstr(reply, "streaming");
}

static void stream_dump(const struct jvm *jvm, int channel, bool buffered) {
  static const char PLAIN[] = "1\0threaddump\0-l\0\0";
  static const char BUFFERED[] = "2\0" "26\0" "threaddump streaming=0\0-l";
  static char block[1 << 15];
  long long asked_at = now_millis();
  ssize_t sent = send(channel, buffered ? BUFFERED : PLAIN, buffered ? sizeof BUFFERED : sizeof PLAIN, MSG_NOSIGNAL);
  ssize_t got = sent > 0 ? recv(channel, block, 256, MSG_WAITALL) : -1;
  if (got < 256 || memcmp(block, "0\n", 2)) {
    missing(jvm, "ThreadDump", "NoAnswer", "The JVM took the request and did not answer",
            "Raise its memory limit, so that the full collector can tell why.");
    return;
  }
  zip_begin(sample(jvm, "thread-dumps", asked_at, "txt"));
  zip_write(block + 2, got - 2);
  while ((got = recv(channel, block, sizeof block, 0)) > 0) zip_write(block, got);
  zip_end();
}

static void dump(const struct jvm *jvm) {
  if (is_stopped(jvm->pid)) {
    missing(jvm, "ThreadDump", "Stopped", "The JVM is stopped by a signal or a debugger", "Resume it with `kill -CONT`.");
    return;
  }
  bool affordable = jvm->readable && spare_bytes(jvm->pid) > dump_cost(jvm) + MIB;
  int channel = affordable ? connect_to(jvm) : -1;
  if (channel < 0) channel = signal_jvm(jvm, affordable);
  if (channel >= 0) {
    bool buffered = streams(channel);
    channel = connect_to(jvm);
    stream_dump(jvm, channel, buffered);
    close(channel);
  }
}

static void write_index(const struct jvm *jvms, int count) {
  char text[512];
  zip_begin("metadata.json");
  zip_write(text, snprintf(text, sizeof text, "{\"formatVersion\":1,\"kubestallFormat\":1,\"createdAt\":%lld,\"jvms\":[", now_millis()));
  for (int i = 0; i < count; i++) {
    zip_write(text, snprintf(text, sizeof text, "%s{\"pid\":%d,\"mainClass\":\"%s\",\"success\":true}", i ? "," : "", jvms[i].pid,
                             jvms[i].main_class));
  }
  zip_write("]}", 2);
  zip_end();
}

static int keep_matching(struct jvm *jvms, int count) {
  const char *filter = flag_text("--jvm", "");
  int kept = 0;
  for (int i = 0; i < count; i++) {
    if (strcasestr(jvms[i].main_class, filter)) jvms[kept++] = jvms[i];
  }
  if (!kept) {
    char message[1024];
    snprintf(message, sizeof message, "no JVM's main class contains '%s'; it runs %s", filter, jvms[0].main_class);
    decline("NoMatchingJvm", message, "");
  }
  return kept;
}

int collect_lean(struct jvm *jvms, int count) {
  count = keep_matching(jvms, count);
  long long deadline = now_millis() + flag_number("--deadline-ms", 300000);
  write_index(jvms, count);
  for (int i = 0; i < count; i++) {
    missing(&jvms[i], "Diagnostics", "LowMemory", "The container has too little memory to spare for more than thread dumps",
            "Leave 64 MiB between its usage and its memory limit.");
  }
  bool whole = true;
  for (long long left = flag_number("--dumps", 3); left > 0 && now_millis() < deadline; left--) {
    long long next = now_millis() + flag_number("--interval-ms", 2000);
    for (int i = 0; i < count; i++) {
      if (kill(jvms[i].pid, 0) && errno == ESRCH) {
        whole = false;
      } else {
        dump(&jvms[i]);
      }
    }
    if (left > 1) sleep_millis((next < deadline ? next : deadline) - now_millis());
  }
  zip_text("closing.json", "{\"entries\":%d,\"whole\":%s}", zip_entries(), whole ? "true" : "false");
  return 0;
}
