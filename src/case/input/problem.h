/* Failures and warnings. A fallible function prints its cause to standard error and returns the
 * command's exit status, which its callers pass up. Only the main thread may call these. */
#ifndef CASE_PROBLEM_H
#define CASE_PROBLEM_H

#include <thermoframe.h>

enum { EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

/* Where something was written. A line of 0 is the whole file, and NOWHERE the command line. */
typedef struct place {
  const char *file;
  int line;
} place;

#define NOWHERE ((place){0})
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

/* These print one line, "file:line: cause" or "file:line: warning: cause". */
void complain(place at, const char *format, ...) PRINTF_LIKE(2, 3);
void warn(place at, const char *format, ...) PRINTF_LIKE(2, 3);
/* One warning for each line of the library's text. */
void warn_lines(place at, const char *text);
/* The warnings printed, one a line, as far as 16 KiB hold them. */
const char *warnings_so_far(void);

#define BAD_INPUT(at, ...) (complain(at, __VA_ARGS__), EXIT_BAD_INPUT)
#define FAILED(at, ...) (complain(at, __VA_ARGS__), EXIT_FAILED)

#define TRY(call)                                                                                  \
  do {                                                                                             \
    int try_status = (call);                                                                       \
    if (try_status) return try_status;                                                             \
  } while (0)

/* The main thread's handle for the library's messages: CALL(at, thf_connect(..., why())). */
thf_error *why(void);
/* The exit status for a library call that read input, and for one that wrote a file. */
int library_status(place at, thf_status status);
int library_write_status(thf_status status);
/* For a call that looked up a name which only the library knows, such as a mesh's group. A refusal
 * that lists the names there are gets a suggestion from among them. */
int library_lookup_status(place at, const char *name, thf_status status);

#define CALL(at, call) TRY(library_status(at, call))

#endif
