#include "problem.h"

#include "progress.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Messages quote input, whose control characters must not reach the terminal. */
static void print_line(place at, const char *label, const char *format, va_list values) {
  char cause[2048], line[4096], number[16] = "";
  (void)vsnprintf(cause, sizeof cause, format, values);
  if (at.line > 0) (void)snprintf(number, sizeof number, ":%d", at.line);
  (void)snprintf(line, sizeof line, "%s%s: %s%s", at.file ? at.file : "thermoframe", number, label,
                 cause);
  for (char *c = line; *c; c++)
    if ((unsigned char)*c < ' ' || *c == 0x7f) *c = '?';
  progress_clear();
  (void)fprintf(stderr, "%s\n", line);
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

int library_write_status(thf_status status) {
  if (status == THF_FILE_ERROR) return FAILED(NOWHERE, "%s", thf_error_message(why()));
  return library_status(NOWHERE, status);
}
