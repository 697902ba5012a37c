/* Finds how a table is laid out from its first lines. Each separator is tried, and the one that
 * makes the most numbers under a header of the same width is taken. */
#ifndef CASE_LAYOUT_H
#define CASE_LAYOUT_H

#include "case/input/session.h"

#include <stdbool.h>

typedef struct table_line {
  const char *text; /* without the mark, in a comment */
  place at;
  char comment; /* its first mark, or 0 */
} table_line;

typedef struct layout {
  char separator;
  int columns;
  int first_row;      /* among the lines */
  int header;         /* among the lines, or -1 */
  char **headings;    /* or NULL. A row of units is joined to them in brackets. */
  bool may_be_title;  /* the header is a comment, or plain words with spaces between */
  char doubtful_mark; /* one that no number shows to be decimal, or 0 */
} layout;

/* The lines hold no idle ones. */
int layout_find(const char *path, int count, const table_line *lines, pool *memory, layout *found);

#endif
