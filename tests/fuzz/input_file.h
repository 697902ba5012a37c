/* The command's readers take a path, so each input is written to a temporary file. */
#ifndef FUZZ_INPUT_FILE_H
#define FUZZ_INPUT_FILE_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static inline const char *input_file(const uint8_t *data, size_t size) {
  static FILE *file;
  static char path[32];
  if (!file) file = tmpfile();
  if (!file || ftruncate(fileno(file), 0) || pwrite(fileno(file), data, size, 0) != (ssize_t)size)
    abort();
  (void)snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
  return path;
}

#endif
