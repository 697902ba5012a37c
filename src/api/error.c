#include "handles.h"

#define TEXT(x) #x
#define VERSION_TEXT(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)
#define SAME(a, b) ((int)(a) == (int)(b))

_Static_assert(SAME(THF_BAD_INPUT, FAULT_INPUT) && SAME(THF_NO_MEMORY, FAULT_MEMORY) &&
                   SAME(THF_FILE_ERROR, FAULT_FILE) && SAME(THF_FAILED, FAULT_NUMERIC) &&
                   SAME(THF_UNSUPPORTED, FAULT_UNSUPPORTED) && SAME(THF_CANCELLED, FAULT_CANCELLED),
               "faults are returned as statuses");

const char *thf_version(void) {
  return VERSION_TEXT(THF_VERSION_MAJOR, THF_VERSION_MINOR, THF_VERSION_PATCH);
}

const char *thf_status_name(thf_status status) {
  static const char *const names[] = {"success",    "bad input",          "out of memory",
                                      "file error", "computation failed", "unsupported",
                                      "cancelled"};
  return status >= 0 && status < COUNT_OF(names) ? names[status] : "unknown status";
}

thf_error *thf_error_create(void) { return NEW(thf_error, 1); }

const char *thf_error_message(const thf_error *error) { return error ? error->fault.message : ""; }

void thf_error_set(thf_error *error, const char *message) {
  if (!error || !message) return;
  size_t length = strnlen(message, sizeof error->fault.message - 1);
  memmove(error->fault.message, message, length);
  error->fault.message[length] = '\0';
}

void thf_error_destroy(thf_error *error) { free(error); }
