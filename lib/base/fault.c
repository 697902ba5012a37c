#include "base/fault.h"

#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Numbers in messages have a decimal point in any locale. */
PRINTF_LIKE(3, 0)
static void format_text(char *text, size_t size, const char *format, va_list list) {
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  locale_t previous = uselocale(plain);
  if (vsnprintf(text, size, format, list) < 0) text[0] = '\0';
  uselocale(previous);
  if (plain) freelocale(plain);
}

void fault_write(fault *f, const char *format, ...) {
  va_list list;
  va_start(list, format);
  format_text(f->message, sizeof f->message, format, list);
  va_end(list);
}

void fault_prefix(fault *f, const char *format, ...) {
  fault cause = *f;
  fault context;
  va_list list;
  va_start(list, format);
  format_text(context.message, sizeof context.message, format, list);
  va_end(list);
  fault_write(f, "%s: %s", context.message, cause.message);
}

int require_finite(const char *name, double value, fault *f) {
  return isfinite(value) ? 0 : FAIL(f, FAULT_INPUT, "%s must be finite, not %g", name, value);
}

int require_positive(const char *name, double value, fault *f) {
  CHECK(require_finite(name, value, f));
  return value > 0 ? 0 : FAIL(f, FAULT_INPUT, "%s must be positive, not %g", name, value);
}

int require_nonnegative(const char *name, double value, fault *f) {
  CHECK(require_finite(name, value, f));
  return value >= 0 ? 0 : FAIL(f, FAULT_INPUT, "%s must not be negative, but is %g", name, value);
}

int require_count(const char *name, int value, int least, int most, fault *f) {
  if (value >= least && value <= most) return 0;
  return FAIL(f, FAULT_INPUT, "%s must be from %d to %d, not %d", name, least, most, value);
}

int require_finite_array(const char *name, int count, const double *values, fault *f) {
  if (count > 0 && !values) return FAIL(f, FAULT_INPUT, "argument '%s' is NULL", name);
  for (int i = 0; i < count; i++)
    if (!isfinite(values[i]))
      return FAIL(f, FAULT_INPUT, "%s[%d] must be finite, not %g", name, i, values[i]);
  return 0;
}

/* Whether a text starts with a line, but for the numbers that follow the word "sector". */
static bool starts_alike(const char *text, const char *line) {
  size_t word = strlen("sector");
  while (*line && *text == *line) {
    bool numbered = !strncmp(text, "sector", word) && !strncmp(line, "sector", word);
    text += numbered ? word + strspn(text + word, "0123456789") : 1;
    line += numbered ? word + strspn(line + word, "0123456789") : 1;
  }
  return !*line;
}

void notes_add(notes *n, const char *format, ...) {
  static const char more[] = "...\n";
  char line[640];
  va_list list;
  va_start(list, format);
  format_text(line, sizeof line - 1, format, list);
  va_end(list);
  size_t length = strlen(line);
  line[length++] = '\n';
  line[length] = '\0';
  for (const char *text = n->text; *text; text++)
    if (starts_alike(text, line)) return;
  size_t used = strlen(n->text);
  if (used + length + sizeof more <= sizeof n->text) memcpy(n->text + used, line, length + 1);
  else if (!strstr(n->text, more) && used + sizeof more <= sizeof n->text)
    memcpy(n->text + used, more, sizeof more);
}

void notes_merge(notes *n, const char *context, const char *text) {
  while (*text) {
    int length = (int)strcspn(text, "\n");
    notes_add(n, "%s%s%.*s", context ? context : "", context ? ": " : "", length, text);
    text += length + (text[length] == '\n');
  }
}
