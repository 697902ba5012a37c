/* The one place where files are decoded. It gives lines of UTF-8 from UTF-8, UTF-16 or UTF-32, with
 * or without a byte-order mark, and with any line ends. A byte that is not UTF-8 is taken as
 * Latin-1. Typographic spaces and minus signs become the plain ones. */
#ifndef CASE_TEXT_H
#define CASE_TEXT_H

#include "case/input/session.h"

#include <stdbool.h>

typedef struct text_file text_file;

/* `cited` is where the path was written. The path "-" is standard input. The pool closes it. */
int text_open(const char *path, place cited, size_t longest_line, pool *memory, text_file **t);
/* A string, read as the file of this name would be. */
text_file *text_of_string(const char *name, const char *string, size_t longest_line, pool *memory);
/* The next line without its end, or NULL after the last. The caller may change it, and it lasts
 * until the next call. */
int text_line(text_file *t, char **line);
/* Adds a space and the next line to that one, or gives NULL. Its place stays that of its start. */
int text_continue(text_file *t, char **line);
/* Where that line is. */
place text_place(const text_file *t);
/* Whether a byte has been taken as Latin-1. */
bool text_guessed(const text_file *t);
/* The fraction of the file that has been read, or -1 for a pipe. */
double text_fraction(const text_file *t);

#endif
