/* Failures and warnings. A fallible function returns 0 or a FAULT_ code, takes a `fault *` last
 * (never NULL), and leaves its outputs untouched or safe to free when it fails. */
#ifndef BASE_FAULT_H
#define BASE_FAULT_H

#include <stdbool.h>

/* These equal the public status codes. */
enum {
  FAULT_INPUT = 1,
  FAULT_MEMORY = 2,
  FAULT_FILE = 3,
  FAULT_NUMERIC = 4,
  FAULT_UNSUPPORTED = 5,
  FAULT_CANCELLED = 6
};

#ifdef __GNUC__
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

typedef struct fault {
  char message[768];
} fault;

void fault_write(fault *f, const char *format, ...) PRINTF_LIKE(2, 3);
/* Puts "context: " before the message. */
void fault_prefix(fault *f, const char *format, ...) PRINTF_LIKE(2, 3);

#define FAIL(f, code, ...) (fault_write(f, __VA_ARGS__), (code))
#define FAIL_MEMORY(f) FAIL(f, FAULT_MEMORY, "out of memory")

/* Returns a failure to the caller. Only for functions with nothing of their own to free. */
#define CHECK(call)                                                                                \
  do {                                                                                             \
    int check_status = (call);                                                                     \
    if (check_status) return check_status;                                                         \
  } while (0)

int require_finite(const char *name, double value, fault *f);
int require_positive(const char *name, double value, fault *f);
int require_nonnegative(const char *name, double value, fault *f);
int require_count(const char *name, int value, int least, int most, fault *f);
/* The array is there, and each of its values is finite. */
int require_finite_array(const char *name, int count, const double *values, fault *f);

#define REQUIRE_POINTER(pointer, f)                                                                \
  do {                                                                                             \
    if (!(pointer)) return FAIL(f, FAULT_INPUT, "argument '%s' is NULL", #pointer);                \
  } while (0)

/* Warnings, one a line. Repeats are dropped, even of another sector, and an overflow ends in "...".
 */
typedef struct notes {
  char text[2048];
} notes;

void notes_add(notes *n, const char *format, ...) PRINTF_LIKE(2, 3);
/* Adds each line of `text`, after "context: " unless that is NULL. */
void notes_merge(notes *n, const char *context, const char *text);

#endif
