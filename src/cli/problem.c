#include "cli/problem.h"

#include "cli/progress.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char warnings[1 << 14];

const char *warnings_so_far(void) { return warnings; }

static void remember_warning(const char *where, const char *cause) {
  size_t used = strlen(warnings);
  size_t room = sizeof warnings - used;
  if ((size_t)snprintf(warnings + used, room, "%s: %s\n", where, cause) >= room)
    warnings[used] = '\0';
}

/* Messages quote input, whose control characters must not reach the terminal. */
static void hide_controls(char *text) {
  for (; *text; text++)
    if ((unsigned char)*text < ' ' || *text == 0x7f) *text = '?';
}

static void print_line(place at, const char *label, const char *format, va_list values) {
  char cause[2048];
  char where[2048];
  (void)vsnprintf(cause, sizeof cause, format, values);
  if (at.file && at.line > 0) (void)snprintf(where, sizeof where, "%s:%d", at.file, at.line);
  else (void)snprintf(where, sizeof where, "%s", at.file ? at.file : "thermoframe");
  hide_controls(cause);
  hide_controls(where);
  progress_clear();
  (void)fprintf(stderr, "%s: %s%s\n", where, label, cause);
  if (*label) remember_warning(where, cause);
}

void complain(place at, const char *format, ...) {
  va_list values;
  va_start(values, format);
  print_line(at, "", format, values);
  va_end(values);
}

void warn(place at, const char *format, ...) {
  va_list values;
  va_start(values, format);
  print_line(at, "warning: ", format, values);
  va_end(values);
}

void relay_warnings(const char *text) {
  static const char mark[] = ": warning: ";
  for (size_t length; (length = strcspn(text, "\n")); text += length + 1) {
    char line[2048];
    (void)snprintf(line, sizeof line, "%.*s", (int)length, text);
    char *cause = strstr(line, mark);
    if (!cause) continue;
    *cause = '\0';
    warn((place){line, 0}, "%s", cause + strlen(mark));
  }
}

thf_error *why(void) {
  static thf_error *error;
  if (!error) error = thf_error_create();
  return error;
}

int library_status(place at, thf_status status) {
  switch (status) {
  case THF_OK: return 0;
  case THF_CANCELLED: return FAILED(NOWHERE, "interrupted");
  case THF_BAD_INPUT:
  case THF_FILE_ERROR:
  case THF_UNSUPPORTED: return BAD_INPUT(at, "%s", thf_error_message(why()));
  default: return FAILED(at, "%s", thf_error_message(why()));
  }
}

int relay_status(thf_status status) {
  if (!status) return 0;
  progress_clear();
  (void)fprintf(stderr, "%s\n", thf_error_message(why()));
  bool bad_input = status == THF_BAD_INPUT || status == THF_FILE_ERROR || status == THF_UNSUPPORTED;
  return bad_input ? EXIT_BAD_INPUT : EXIT_FAILED;
}

_Noreturn void pool_exhausted(const pool *p) {
  (void)p;
  exit(FAILED(NOWHERE, "out of memory"));
}

void *resize(void *memory, size_t count, size_t size) {
  void *resized = size && count > SIZE_MAX / 2 / size ? NULL : realloc(memory, count * size + 1);
  if (!resized) pool_exhausted(NULL);
  return resized;
}

int library_write_status(thf_status status) {
  if (status == THF_FILE_ERROR) return FAILED(NOWHERE, "%s", thf_error_message(why()));
  return library_status(NOWHERE, status);
}
