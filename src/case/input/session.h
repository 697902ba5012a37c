/* What the calls on one handle share: memory, the last message, the warnings and the C locale.
 * Every place and pool leads back to its session, so the library needs no global.
 *
 * A fallible function writes its cause with BAD_INPUT or CALL, and returns a thf_status. A failed
 * allocation jumps straight back to session_run. That is safe because pools own everything: give
 * a pool whatever must be released before you allocate again. */
#ifndef CASE_SESSION_H
#define CASE_SESSION_H

#include "common/environment.h"
#include "common/pool.h"

#include <locale.h>
#include <setjmp.h>
#include <stdbool.h>

enum { MESSAGE_BYTES = 768, WARNING_BYTES = 1 << 16 };

typedef struct session {
  pool memory, scratch; /* the second is freed after each call */
  thf_error *error;     /* for the core's messages */
  locale_t plain, host;
  const environment *environment; /* the host's */
  thf_progress_fn progress;
  void *context;
  jmp_buf escape;
  char message[MESSAGE_BYTES], warnings[WARNING_BYTES];
  size_t lasting; /* the warnings after this length are those of the last solve */
} session;

/* The session starts as zeros, and does not move. False if memory ran out. */
bool session_start(session *s);
void session_end(session *s);
/* Does a public call's work in the C locale, and the default floating-point environment, and hands
 * the cause of a failure to `error`. */
thf_status session_run(session *s, int (*work)(void *request), void *request, thf_error *error);
/* Around whatever may call the host back. */
void session_pause(session *s);
void session_resume(session *s);
/* THF_CANCELLED if the progress callback asks to stop. */
int check_cancelled(const pool *memory);

/* Where something was written. A line of 0 is the whole file. */
typedef struct place {
  const char *file;
  int line;
  session *session;
} place;

/* The place of a call's own argument. */
static inline place nowhere(const pool *memory) { return (place){NULL, 0, memory->session}; }

/* These write "file:line: cause" and "file:line: warning: cause". */
void complain(place at, const char *format, ...) PRINTF_LIKE(2, 3);
void warn(place at, const char *format, ...) PRINTF_LIKE(2, 3);

#define REFUSE(at, status, ...) (complain(at, __VA_ARGS__), (status))
#define BAD_INPUT(at, ...) REFUSE(at, THF_BAD_INPUT, __VA_ARGS__)

/* The handle for the core's messages: CALL(at, thf_connect(..., why(c->memory))). */
static inline thf_error *why(const pool *memory) { return memory->session->error; }
/* The core's last message. */
static inline const char *library_message(place at) { return thf_error_message(at.session->error); }
/* Puts a failure of the core at a place. */
int library_status(place at, thf_status status);
/* For a call that looked up a name which only the core knows, such as a mesh's group. A refusal
 * that lists the names there are gets a suggestion from among them. */
int library_lookup_status(place at, const char *name, thf_status status);

#define CALL(at, call) TRY(library_status(at, call))

#endif
