/* CSV, and files that appear whole or not at all. Writes are checked once, at the end. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/problem.h"

#include <stdbool.h>
#include <stdio.h>

/* Starts as {.stream = stdout}. It puts the commas between the cells of a row. */
typedef struct csv {
  FILE *stream;
  bool in_row;
} csv;

/* A user's name: quoted if need be, and with ' before what a spreadsheet would run as a formula. */
void csv_text(csv *out, const char *text);
/* The same for a name and a fixed ending, as in "mic" "_real". */
void csv_suffixed(csv *out, const char *text, const char *suffix);
/* One cell for each word of a list. */
void csv_words(csv *out, const char *words);
/* 15 significant digits, or "nan". */
void csv_number(csv *out, double value);
/* The same, with its final zeros. */
void csv_all_digits(csv *out, double value);
void csv_integer(csv *out, long long value);
void csv_end_row(csv *out);

/* Calls `write` on a temporary file, which replaces `path` only if all of it was written. */
typedef int (*output_writer)(FILE *stream, void *context);
int output_file(const char *path, output_writer write, void *context);
/* Before long work: refuses an output, unless it is NULL, that has no folder to go in or
 * would replace this input. */
int output_check(const char *path, const char *input);
/* Makes a folder, and those above it, if they are missing. */
int output_folder(const char *path);
/* A file in a folder, for a user's name. What a file's name cannot safely hold is written as %XX.
 */
char *output_path(const char *folder, const char *name, const char *extension, pool *memory);

/* Status 1 if standard output has failed, with a message the first time. Long loops ask
 * ferror(stdout) as they go, and stop early. */
int output_flush(void);

#endif
