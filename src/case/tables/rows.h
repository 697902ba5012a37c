/* A table of numbers as people save it, read a row at a time in constant memory. The encoding, the
 * separator, the decimal mark and the header are found from the first lines. Titles, comments and
 * blank rows are passed over. */
#ifndef CASE_ROWS_H
#define CASE_ROWS_H

#include "case/input/session.h"

#include <stdbool.h>

typedef struct rows rows;

/* `cited` is where the path was written. The path "-" is standard input. The pool closes it. */
int rows_open(const char *path, place cited, pool *memory, rows **reader);

/* The two halves of that, for a caller who may find another format in the first lines. It then
 * takes the lines that are not comments from rows_line, up to NULL. */
int rows_start(const char *path, place cited, pool *memory, rows **reader);
int rows_find_layout(rows *r);
/* The first comment that starts with #, without that mark, if no row is above it. Or NULL. */
const char *rows_hash_comment(const rows *r, place *at);
int rows_line(rows *r, char **line);

int rows_columns(const rows *r);
bool rows_have_header(const rows *r);
/* Whether the header is a comment or a run of words, which may only happen to be as wide. */
bool rows_header_may_be_title(const rows *r);
/* A column's heading as written, then its name and its unit: "tau [ms]", "tau" and "ms". Each is ""
 * if there is none. */
const char *rows_heading(const rows *r, int column);
const char *rows_name(const rows *r, int column);
const char *rows_unit(const rows *r, int column);
/* Whether a column's cells in the first rows are mostly words, or all empty. */
bool rows_hold_text(const rows *r, int column);
/* Where the header is, or else the first row. */
place rows_header_place(const rows *r);
/* Each line above the first row, and NULL after the last. */
const char *rows_preamble(const rows *r, int index, place *at);
bool rows_is_header(const rows *r, int index);

/* Moves to the next row, or sets *found to false after the last. */
int rows_next(rows *r, bool *found);
place rows_place(const rows *r);
/* A cell of the current row, in the file's own unit. Only the cells asked for need be numbers. One
 * that is empty, or says NaN or #N/A, gives NaN. Returns NULL, or the cause of a failure, which
 * lasts until the next. */
const char *rows_try_number(rows *r, int column, double *value);
/* The same for a cell that may be complex. */
const char *rows_try_complex(rows *r, int column, double value[2]);
bool rows_cell_is_empty(const rows *r, int column);
/* Whether the current row is labelled as the sum of the others. */
bool rows_at_total(const rows *r);
/* The fraction of the file that has been read, or -1 for a pipe. */
double rows_fraction(const rows *r);

#endif
