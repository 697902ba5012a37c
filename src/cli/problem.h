/* Failures and warnings. A fallible function prints its cause to standard error and returns the
 * command's exit status, which its callers pass up. Only the main thread may call these. */
#ifndef CLI_PROBLEM_H
#define CLI_PROBLEM_H

#include "common/pool.h"

enum { EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

/* Where something was written. A line of 0 is the whole file, and NOWHERE the command line. */
typedef struct place {
  const char *file;
  int line;
} place;

#define NOWHERE ((place){0})

/* These print one line, "file:line: cause" or "file:line: warning: cause". */
void complain(place at, const char *format, ...) PRINTF_LIKE(2, 3);
void warn(place at, const char *format, ...) PRINTF_LIKE(2, 3);
/* Prints the case library's warnings, which are lines of that form already. */
void relay_warnings(const char *text);
/* The warnings printed, one a line, as far as 16 KiB hold them. */
const char *warnings_so_far(void);

#define BAD_INPUT(at, ...) (complain(at, __VA_ARGS__), EXIT_BAD_INPUT)
#define FAILED(at, ...) (complain(at, __VA_ARGS__), EXIT_FAILED)

/* The main thread's handle for the library's messages: CALL(at, thf_connect(..., why())). */
thf_error *why(void);
/* The exit status for a library call that read input, and for one that wrote a file. */
int library_status(place at, thf_status status);
int library_write_status(thf_status status);
/* The same for a call of the case library, whose message has its place. */
int relay_status(thf_status status);

/* realloc, for a buffer outside the pools. It exits if memory runs out. */
void *resize(void *memory, size_t count, size_t size);

#define CALL(at, call) TRY(library_status(at, call))

#endif
