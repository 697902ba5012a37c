#include "case/input/problem.h"

#include "case/input/words.h"
#include "cli/progress.h"

#include <stdarg.h>
#include <stdio.h>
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

void warn_lines(place at, const char *text) {
  while (text && *text) {
    size_t length = strcspn(text, "\n");
    if (length) warn(at, "%.*s", (int)length, text);
    text += length + (text[length] == '\n');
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

int library_lookup_status(place at, const char *name, thf_status status) {
  const char *message = thf_error_message(why());
  const char *list = status == THF_BAD_INPUT ? strstr(message, "it has '") : NULL;
  if (status == THF_BAD_INPUT && strstr(message, "unknown port")) list = strstr(message, "' has ");
  if (!list) return library_status(at, status);
  suggestion hint = {.word = name};
  for (list = strstr(list, "has") + strlen("has"); *(list += strspn(list, " ,'"));) {
    char known[sizeof hint.best];
    size_t length = strcspn(list, ",'");
    (void)snprintf(known, sizeof known, "%.*s", (int)length, list);
    suggestion_offer(&hint, known);
    list += length;
  }
  return BAD_INPUT(at, "%s%s", message, *hint.best ? suggestion_text(&hint) : "");
}

int library_write_status(thf_status status) {
  if (status == THF_FILE_ERROR) return FAILED(NOWHERE, "%s", thf_error_message(why()));
  return library_status(NOWHERE, status);
}
