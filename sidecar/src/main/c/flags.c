/* The few flags that are read here. The collector's JVM gets them all. */
#include "sidecar.h"

#include <stdlib.h>
#include <string.h>

static int word_count;
static char **all_words;

void flags_init(int count, char **words) {
  word_count = count;
  all_words = words;
}

static int position(const char *name) {
  for (int i = 0; i < word_count; i++) {
    if (!strcmp(all_words[i], name)) return i;
    /* Skips the value, which is a user's text and may look like a flag. */
    if (strcmp(all_words[i], "--any-identity") && strcmp(all_words[i], "--full")) i++;
  }
  return -1;
}

bool flag_given(const char *name) { return position(name) >= 0; }

const char *flag_text(const char *name, const char *otherwise) {
  int at = position(name);
  return at >= 0 && at + 1 < word_count ? all_words[at + 1] : otherwise;
}

long long flag_number(const char *name, long long otherwise) {
  const char *text = flag_text(name, NULL);
  return text ? atoll(text) : otherwise;
}
