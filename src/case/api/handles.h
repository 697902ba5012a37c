/* The case library's handles. A public call checks its pointers, and does the rest of its work in
 * session_run. */
#ifndef CASE_HANDLES_H
#define CASE_HANDLES_H

#include "case/case.h"

#include <thermoframe_case.h>

struct thf_case {
  session session;
  case_file file;
};

/* For a failure outside any session. */
static inline thf_status refuse(thf_status status, const char *message, thf_error *error) {
  thf_error_set(error, message);
  return status;
}

#define NO_MEMORY(error) refuse(THF_NO_MEMORY, "thermoframe: out of memory", error)
#define REQUIRE(condition, cause, error)                                                           \
  do {                                                                                             \
    if (!(condition)) return refuse(THF_BAD_INPUT, "thermoframe: " cause, error);                  \
  } while (0)
#define REQUIRE_POINTER(pointer, error) REQUIRE(pointer, "argument '" #pointer "' is NULL", error)
#define REQUIRE_LOADED(input, error)                                                               \
  do {                                                                                             \
    REQUIRE_POINTER(input, error);                                                                 \
    REQUIRE((input)->file.root, "the case is empty", error);                                       \
  } while (0)
#define REQUIRE_TEXTS(count, texts, error)                                                         \
  do {                                                                                             \
    REQUIRE((count) >= 0, "count must not be negative", error);                                    \
    REQUIRE(all_given(count, texts), "argument '" #texts "' is NULL, or holds NULL", error);       \
  } while (0)

static inline bool all_given(int count, const char *const *texts) {
  for (int i = 0; i < count; i++)
    if (!texts || !texts[i]) return false;
  return true;
}

#endif
