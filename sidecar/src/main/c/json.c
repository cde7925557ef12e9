/* The JSON in which the program says why it does not do what it was asked. */
#include "sidecar.h"

#include <stdio.h>
#include <stdlib.h>

/* Valid until the next call. */
const char *json_escaped(const char *text) {
  static char escaped[2048];
  size_t length = 0;
  for (const unsigned char *c = (const unsigned char *)text; *c && length < sizeof escaped - 8; c++) {
    length += sprintf(escaped + length, *c < ' ' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
  }
  escaped[length] = 0;
  return escaped;
}

void decline(const struct gap *why) {
  fprintf(stderr, "{\"reason\":\"%s\",\"message\":\"%s\",\"remedy\":\"%s\"}\n", why->reason, json_escaped(why->message), why->remedy);
  exit(1);
}
