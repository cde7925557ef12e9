/* Streams zip entries with no directory, and compresses nothing itself. The operator salvages them into a zip. */
#include "sidecar.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t crc;
static uint64_t size, packed;
static int entries;

static void put(uint64_t value, int bytes) {
  while (bytes-- > 0) {
    putchar(value & 0xff);
    value >>= 8;
  }
}

static uint32_t crc_step(uint32_t value) {
  static uint32_t table[256];
  for (uint32_t i = table[1] ? 256 : 0; i < 256; i++) {
    uint32_t entry = i;
    for (int bit = 0; bit < 8; bit++) entry = entry >> 1 ^ (entry & 1 ? 0xedb88320 : 0);
    table[i] = entry;
  }
  return table[value & 0xff];
}

/* Deflate's stored block: an entry of unknown length has to be deflated. */
static void block(const void *bytes, size_t length, bool last) {
  put(last, 1);
  put(length, 2);
  put(~length, 2);
  fwrite(bytes, 1, length, stdout);
  packed += 5 + length;
}

void zip_begin(const char *name) {
  enum { VERSION = 20, SIZES_FOLLOW_AND_UTF8 = 0x808, DEFLATED = 8, NEW_YEAR_1980 = 0x210000 };
  put(0x04034b50, 4);
  put(VERSION, 2);
  put(SIZES_FOLLOW_AND_UTF8, 2);
  put(DEFLATED, 2);
  put(NEW_YEAR_1980, 4);
  put(0, 12);
  put(strlen("recording/") + strlen(name), 2);
  put(0, 2);
  printf("recording/%s", name);
  crc = ~0u;
  size = packed = 0;
}

void zip_write(const void *bytes, size_t length) {
  const unsigned char *next = bytes;
  for (size_t i = 0; i < length; i++) crc = crc_step(crc ^ next[i]) ^ crc >> 8;
  size += length;
  for (size_t part; length; next += part, length -= part) {
    part = length < 0xffff ? length : 0xffff;
    block(next, part, false);
  }
  if (ferror(stdout)) exit(1);
}

void zip_end(void) {
  int width = packed + 5 > 0xffffffff ? 8 : 4;
  block("", 0, true);
  put(0x08074b50, 4);
  put(~crc, 4);
  put(packed, width);
  put(size, width);
  entries++;
  if (fflush(stdout)) exit(1);
}

int zip_print(const char *format, ...) {
  char text[4096];
  va_list arguments;
  va_start(arguments, format);
  int length = least(vsnprintf(text, sizeof text, format, arguments), sizeof text - 1);
  va_end(arguments);
  zip_write(text, length);
  return length;
}

/* Adds whole blocks that were deflated elsewhere. The entry can be ended after any of them. */
void zip_deflated(const void *bytes, size_t length, uint32_t crc_so_far, uint64_t size_so_far) {
  fwrite(bytes, 1, length, stdout);
  packed += length;
  crc = ~crc_so_far;
  size = size_so_far;
  if (ferror(stdout)) exit(1);
}

int zip_entries(void) { return entries; }
