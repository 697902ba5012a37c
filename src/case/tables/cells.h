/* One line of a table: its comment, its cells, and their numbers. */
#ifndef CASE_CELLS_H
#define CASE_CELLS_H

#include <stdbool.h>

/* The text after the mark of a line that starts with #, %, ! or //. NULL for any other line. */
const char *line_comment(const char *line);
/* Whether a line is blank, only separators, or a Markdown fence. */
bool line_is_idle(const char *line);

/* Whether a cell starts with a quote that the line does not close. */
bool line_is_unfinished(const char *line);

/* Cuts a line in place into cells, without their quotes, their outer spaces, a final comment, or
 * the empty ones at the end. The separator ' ' is any run of spaces and tabs. Returns the number of
 * cells, of which at most `capacity` are stored. */
int line_split(char *line, char separator, char **cells, int capacity);

/* Sets *mark to the number's decimal mark: '.', ',', or 0 if it has none. */
bool cell_number(const char *cell, double *value, char *mark);
/* A number with an imaginary part: (1+2j), 1+2i, 1 + 2i, 2i or (1,2). */
bool cell_complex(const char *cell, double value[2]);
/* Whether a cell is empty, or says that it has no value. */
bool cell_is_missing(const char *cell);
/* Whether the mark in a number could also part thousands, as in 1,234. */
bool cell_may_be_grouped(const char *cell);

#endif
