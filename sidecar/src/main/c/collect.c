/*
 * Streams a recording. The first round is taken here, since a pod whose probe is failing has no time
 * for a JVM to start. The collector's JVM goes on while there is room for it, and the rounds that it
 * leaves are taken here again.
 */
#include "sidecar.h"

#include <string.h>

/* Nothing here can mask, so a word that may be a secret is not shown. */
static const char *shown_name(const struct jvm *jvm) { return jvm->main_class_is_sure ? jvm->main_class : "java"; }

static int keep_matching(struct jvm *jvms, int count) {
  const char *filter = flag_text("--jvm", "");
  char message[1024];
  size_t length = snprintf(message, sizeof message, "no JVM's main class contains '%.300s'; it runs ", filter);
  int kept = 0;
  for (int i = 0; i < count; i++) {
    if (strcasestr(jvms[i].main_class, filter)) {
      jvms[kept++] = jvms[i];
    } else if (length < sizeof message) {
      length += snprintf(message + length, sizeof message - length, i ? ", %s" : "%s", shown_name(&jvms[i]));
    }
  }
  if (!kept) decline(&(struct gap){"NoMatchingJvm", message, ""});
  return kept;
}

static void write_index(const struct jvm *jvms, int count) {
  zip_begin("metadata.json");
  zip_print("{\"formatVersion\":1,\"kubestallFormat\":1,\"createdAt\":%lld,\"jvms\":[", now_millis());
  for (int i = 0; i < count; i++) {
    zip_print("%s{\"pid\":%d,\"mainClass\":\"%s\",\"success\":true}", i ? "," : "", jvms[i].pid, json_escaped(shown_name(&jvms[i])));
  }
  zip_print("]}");
  zip_end();
}

static void look(struct jvm *jvm) {
  long long began_at = now_millis();
  look_from_outside(jvm);
  note_rung(jvm, "Kernel", began_at, "Done");
}

static void take_round(struct jvm *jvms, int count, struct progress *progress) {
  progress->round_began_at = now_millis();
  for (struct jvm *jvm = jvms; jvm < jvms + count; jvm++) {
    look(jvm);
    /* The collector's JVM may yet come for OpenJ9's first dump. */
    if (progress->rounds || jvm->obstacle != &OPENJ9) take_dump(jvm, progress->deadline);
  }
  progress->rounds++;
}

static int count_alive(const struct jvm *jvms, int count) {
  int alive = 0;
  for (int i = 0; i < count; i++) alive += is_alive(jvms[i].pid);
  return alive;
}

static void go_on_alone(struct jvm *jvms, int count, struct progress *progress, const struct gap *why) {
  for (struct jvm *jvm = jvms; jvm < jvms + count; jvm++) {
    note_missing(jvm, "Diagnostics", why);
    if (jvm->obstacle == &OPENJ9) note_missing(jvm, "ThreadDump", &OPENJ9);
  }
  while (progress->rounds < flag_number("--dumps", 3) && count_alive(jvms, count)) {
    sleep_millis(least(progress->round_began_at + flag_number("--interval-ms", 2000), progress->deadline) - now_millis());
    if (now_millis() >= progress->deadline) break;
    take_round(jvms, count, progress);
  }
  for (struct jvm *jvm = jvms; jvm < jvms + count; jvm++) {
    static const struct gap LATE = {"OutOfTime", "The time limit was reached", "Raise spec.timeout, or ask for less."};
    if (was_silent(jvm)) look(jvm);
    if (progress->rounds < flag_number("--dumps", 3)) note_missing(jvm, "ThreadDump", is_alive(jvm->pid) ? &LATE : &ENDED);
  }
  progress->whole = count_alive(jvms, count) == count;
}

int collect(char **words, struct jvm *jvms, int count) {
  struct progress progress = {.deadline = now_millis() + flag_number("--deadline-ms", 300000)};
  count = keep_matching(jvms, count);
  for (int i = 0; i < count; i++) jvms[i].obstacle = is_openj9(jvms[i].pid) ? &OPENJ9 : NULL;
  write_index(jvms, count);
  take_round(jvms, count, &progress);
  const struct gap *why = count_alive(jvms, count) ? lack_of_room(jvms, count) : &ENDED;
  if (!why) why = relay_collector(words, jvms, count, &progress);
  if (why) go_on_alone(jvms, count, &progress, why);
  int entries = zip_entries();
  zip_begin("closing.json");
  zip_print("{\"entries\":%d,\"whole\":%s}", entries, progress.whole ? "true" : "false");
  zip_end();
  return 0;
}
