#include "case/input/session.h"

#include "common/words.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A longer path loses its start, so that a message keeps its cause. */
enum { LONGEST_PATH_SHOWN = 360 };

bool session_start(session *s) {
  s->memory.session = s->scratch.session = s;
  s->error = thf_error_create();
  s->plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  return s->error && s->plain;
}

void session_end(session *s) {
  pool_free(&s->memory);
  thf_error_destroy(s->error);
  if (s->plain) freelocale(s->plain);
}

_Noreturn void pool_exhausted(const pool *p) { longjmp(p->session->escape, 1); }

static int attempt(session *s, int (*work)(void *), void *request) {
  if (setjmp(s->escape)) return REFUSE(nowhere(&s->memory), THF_NO_MEMORY, "out of memory");
  return work(request);
}

thf_status session_run(session *s, int (*work)(void *), void *request, thf_error *error) {
  HOLD_ENVIRONMENT();
  s->environment = &host_environment;
  s->host = uselocale(s->plain);
  int status = attempt(s, work, request);
  pool_free(&s->scratch);
  uselocale(s->host);
  s->environment = NULL;
  if (status) thf_error_set(error, s->message);
  return status;
}

void session_pause(session *s) {
  uselocale(s->host);
  environment_set(s->environment);
}

void session_resume(session *s) {
  (void)environment_hold();
  uselocale(s->plain);
}

int check_cancelled(const pool *memory) {
  session *s = memory->session;
  if (!s->progress) return 0;
  session_pause(s);
  bool stop = s->progress(s->context, "reading", -1);
  session_resume(s);
  return stop ? library_status(nowhere(memory), THF_CANCELLED) : 0;
}

/* Messages quote input, whose control characters must not reach a terminal. */
PRINTF_LIKE(5, 0)
static void write_line(char *line, size_t size, place at, const char *label, const char *format,
                       va_list values) {
  const char *file = at.file ? at.file : "thermoframe";
  size_t skipped = strlen(file) > LONGEST_PATH_SHOWN ? strlen(file) - LONGEST_PATH_SHOWN : 0;
  while ((file[skipped] & 0xc0) == 0x80) skipped++;
  char number[16] = "";
  if (at.file && at.line > 0) (void)snprintf(number, sizeof number, ":%d", at.line);
  size_t used = (size_t)snprintf(line, size, "%s%s%s: %s", skipped ? "..." : "", file + skipped,
                                 number, label);
  (void)vsnprintf(line + used, size - used, format, values);
  for (; *line; line++)
    if ((unsigned char)*line < ' ' || *line == 0x7f) *line = '?';
}

void complain(place at, const char *format, ...) {
  va_list values;
  va_start(values, format);
  write_line(at.session->message, MESSAGE_BYTES, at, "", format, values);
  va_end(values);
}

void warn(place at, const char *format, ...) {
  static const char more[] = "thermoframe: warning: further warnings are not listed";
  session *s = at.session;
  char line[2048];
  va_list values;
  va_start(values, format);
  write_line(line, sizeof line, at, "warning: ", format, values);
  va_end(values);
  char *end = s->warnings + s->lasting;
  size_t room = WARNING_BYTES - s->lasting;
  bool fits = strlen(line) + sizeof more + 2 < room;
  *end = '\0';
  if (fits || (room > sizeof more && !strstr(s->warnings, more)))
    s->lasting += (size_t)snprintf(end, room, "%s\n", fits ? line : more);
}

int library_status(place at, thf_status status) {
  if (status == THF_CANCELLED) return REFUSE(nowhere(&at.session->memory), status, "interrupted");
  return status ? REFUSE(at, status, "%s", library_message(at)) : 0;
}

int library_lookup_status(place at, const char *name, thf_status status) {
  const char *message = library_message(at);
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
