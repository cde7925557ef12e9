/* Gets a round's dump by the best rung that still works, as Ladder.java does. */
#include "sidecar.h"

/* A turn lets one JVM finish printing before the next, which may share its log, begins. */
enum { FIRST_THREADS = 64, TURN_MILLIS = 300 };

static const struct gap IN_LOG = {
    "PrintedToLog", "The JVM was sent SIGQUIT, and prints the dump to its own standard output",
    "Run `kubestall status` on the JVM's log. In a pod, its output has to reach the container's log."};

/* The ids of its threads tell whose a dump in a shared log is. */
static void note_signal(struct jvm *jvm, long long sent_at) {
  pid_t ids[FIRST_THREADS];
  int count = list_ids(ids, FIRST_THREADS, "/proc/%d/task", jvm->pid);
  sample_begin(jvm, SIGNALS, sent_at);
  for (int i = 0; i < count; i++) zip_print(i ? " %d" : "%d", ids[i]);
  zip_end();
}

static void dump_by_signal(struct jvm *jvm) {
  long long sent_at = now_millis();
  const struct gap *why = send_quit(jvm);
  if (!why) note_signal(jvm, sent_at);
  note_missing(jvm, "ThreadDump", why ? why : &IN_LOG);
  if (!why) sleep_millis(TURN_MILLIS);
  note_rung(jvm, "Signal", sent_at, why ? why->reason : "Done");
}

static bool leaves_signals(const struct gap *obstacle) {
  return obstacle == &DENIED || obstacle == &DISABLED || obstacle == &NO_TMP || obstacle == &NO_LISTENER || obstacle == &NO_ROOM;
}

bool was_silent(const struct jvm *jvm) { return jvm->obstacle == &NO_ANSWER || jvm->obstacle == &NO_LISTENER; }

/* Each unanswered request stays queued in the JVM, so it gets only one more. */
static bool worth_asking(const struct jvm *jvm) {
  if (!jvm->obstacle || jvm->obstacle == &NO_ROOM) return true;
  bool listens_at_last = jvm->obstacle == &NO_LISTENER && has_attach_socket(jvm);
  return (!leaves_signals(jvm->obstacle) || listens_at_last) && jvm->obstacle != &ENDED && jvm->obstacle != &OPENJ9 && jvm->silences < 2;
}

void take_dump(struct jvm *jvm, long long deadline) {
  if (worth_asking(jvm)) {
    long long asked_at = now_millis();
    jvm->obstacle = dump_by_attach(jvm, deadline);
    note_rung(jvm, "Attach", asked_at, jvm->obstacle ? jvm->obstacle->reason : "Done");
    if (!jvm->obstacle) return;
    jvm->silences += was_silent(jvm);
    if (jvm->obstacle == &NO_LISTENER) {
      /* If attach is off after all, the signal that asked for the socket has printed a dump. */
      note_signal(jvm, asked_at);
      note_missing(jvm, "ThreadDump", jvm->obstacle);
      return;
    }
  }
  if (leaves_signals(jvm->obstacle)) {
    dump_by_signal(jvm);
  } else {
    note_missing(jvm, "ThreadDump", jvm->obstacle);
  }
}
