/* Whole-file input and atomic output, in the C locale whatever the host's is. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/fault.h"

#include <locale.h>
#include <stdio.h>

/* Reads a regular file of at most `limit` bytes, and ends it with a NUL. The caller frees it. */
int file_read(const char *path, size_t limit, char **bytes, size_t *size, fault *f);

/* Calls `write` on a temporary file, which replaces `path` only if all of it was written. */
typedef int (*file_writer)(FILE *stream, const void *context, fault *f);
int file_write(const char *path, file_writer write, const void *context, fault *f);

/* Puts this thread in the C locale, for strtod and printf, until c_locale_leave. */
typedef struct c_locale {
  locale_t own, previous;
} c_locale;

int c_locale_enter(c_locale *scope, fault *f);
void c_locale_leave(const c_locale *scope);

#endif
