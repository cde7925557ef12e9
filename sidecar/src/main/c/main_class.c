/* Finds what a JVM runs on its command line, as MainClass.java does. */
#include "sidecar.h"

#include <string.h>

static bool is_among(const char *word, const char *const *words) {
  while (*words && strcmp(word, *words)) words++;
  return *words;
}

static const char *const TAKE_A_VALUE[] = {
    "-cp",           "-classpath",  "--class-path",   "-p",              "--module-path", "--add-modules", "--add-opens",
    "--add-exports", "--add-reads", "--patch-module", "--limit-modules", "--source",      "--upgrade-module-path",
    "--enable-native-access", NULL};
static const char *const JVM_SWITCHES[] = {"--module", "--enable-preview", NULL};
static const char *const NAME_THE_PROGRAM[] = {"-jar", "-m", "--module", NULL};

/* Packages in lower case, then a capital. No known form of secret reads so. */
static bool is_qualified_class(const char *word) {
  const char *name = word + strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789_.");
  return name > word && name[-1] == '.' && *name >= 'A' && *name <= 'Z' && !strpbrk(name, ".:/=@");
}

/*
 * The arguments end in a NUL each. An argument file may have named the main class, and then what is
 * found is the program's own argument and perhaps a secret: such a word is not sure.
 */
const char *main_class_in(const char *arguments, size_t length, bool *sure) {
  const char *previous = arguments;
  bool after_file = false, expects_value = false;
  *sure = true;
  if (strcmp(basename(arguments), "java")) return arguments;
  for (const char *word = arguments + strlen(arguments) + 1; word < arguments + length; previous = word, word += strlen(word) + 1) {
    bool is_value = expects_value;
    expects_value = !is_value && is_among(word, TAKE_A_VALUE);
    if (is_value || expects_value) continue;
    if (!strncmp(word, "--module=", 9)) return word + 9;
    if (after_file && !strncmp(word, "--", 2) && word[2] && !strchr(word, '=') && !is_among(word, JVM_SWITCHES)) break;
    after_file |= word[0] == '@';
    if (word[0] != '-' && word[0] != '@') {
      *sure = !after_file || is_among(previous, NAME_THE_PROGRAM) || is_qualified_class(word);
      return word;
    }
  }
  return arguments;
}
