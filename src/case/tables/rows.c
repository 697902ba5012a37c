#include "case/tables/rows.h"

#include "case/input/input_limits.h"
#include "case/input/text.h"
#include "case/tables/cells.h"
#include "case/tables/layout.h"
#include "common/words.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The layout is found from this many lines, or as many as fill the bytes. */
enum { SAMPLE_LINES = LIMIT_LINES_ABOVE_ROWS + 200, SAMPLE_BYTES = 4 * LIMIT_LINE_BYTES };
enum { MOST_LINES_IN_A_ROW = 100 };

struct rows {
  pool *memory;
  text_file *file;
  layout layout;
  int sample_count, next_sample;
  table_line *sample;
  const char **names, **units;
  place at;
  int cell_count;
  char **cells;
  char decimal_mark;
  int decimal_mark_line;
  char *copy; /* room for any line of the sample */
  char cause[MESSAGE_BYTES];
};

/* A quoted cell may hold line ends, as a spreadsheet's headings and notes do. */
static int read_record(rows *r, char **line) {
  TRY(text_line(r->file, line));
  for (int count = 1; *line && !line_comment(*line) && line_is_unfinished(*line); count++) {
    TRY(text_continue(r->file, line));
    if (!*line || count == MOST_LINES_IN_A_ROW)
      return BAD_INPUT(text_place(r->file), "a quote in this row is not closed");
  }
  return 0;
}

static int read_sample(rows *r) {
  size_t longest = 0;
  for (size_t bytes = 0; r->sample_count < SAMPLE_LINES && bytes < SAMPLE_BYTES;) {
    char *line;
    TRY(read_record(r, &line));
    if (!line) break;
    const char *comment = line_comment(line), *text = comment ? comment : line;
    if (line_is_idle(text)) continue;
    size_t length = strlen(text);
    *POOL_APPEND(r->memory, table_line, r->sample, r->sample_count) =
        (table_line){pool_text(r->memory, text, length), text_place(r->file),
                     *(comment ? line + strspn(line, " \t\"") : "")};
    bytes += length;
    if (length > longest) longest = length;
  }
  r->copy = pool_new(r->memory, longest + 1, 1);
  return 0;
}

static char *trimmed(pool *memory, const char *start, const char *end) {
  while (start < end && *start == ' ') start++;
  while (end > start && end[-1] == ' ') end--;
  return pool_text(memory, start, (size_t)(end - start));
}

/* The unit is what the last brackets hold, if the heading ends with them. */
static void split_heading(rows *r, int column) {
  const char *heading = rows_heading(r, column), *end = heading + strlen(heading);
  const char *open = NULL;
  if (end > heading && strchr("])", end[-1])) open = strrchr(heading, end[-1] == ']' ? '[' : '(');
  r->names[column] = open ? trimmed(r->memory, heading, open) : heading;
  r->units[column] = open ? trimmed(r->memory, open + 1, end - 1) : "";
}

int rows_start(const char *path, place cited, pool *memory, rows **reader) {
  rows *r = *reader = POOL_NEW(memory, rows, 1);
  r->memory = memory;
  TRY(text_open(path, cited, LIMIT_LINE_BYTES, memory, &r->file));
  TRY(read_sample(r));
  r->at = text_place(r->file);
  return 0;
}

const char *rows_hash_comment(const rows *r, place *at) {
  for (int i = 0; i < r->sample_count; i++) {
    const table_line *line = &r->sample[i];
    if (!line->comment && line->text[strspn(line->text, " \t")] != '[') break;
    if (line->comment != '#') continue;
    *at = line->at;
    return line->text;
  }
  return NULL;
}

int rows_find_layout(rows *r) {
  pool *memory = r->memory;
  TRY(layout_find(text_place(r->file).file, r->sample_count, r->sample, memory, &r->layout));
  int columns = r->layout.columns;
  r->next_sample = r->layout.first_row;
  r->cells = POOL_NEW(memory, char *, columns);
  r->names = POOL_NEW(memory, const char *, columns);
  r->units = POOL_NEW(memory, const char *, columns);
  for (int column = 0; column < columns; column++) split_heading(r, column);
  return 0;
}

int rows_open(const char *path, place cited, pool *memory, rows **reader) {
  TRY(rows_start(path, cited, memory, reader));
  return rows_find_layout(*reader);
}

int rows_columns(const rows *r) { return r->layout.columns; }

bool rows_have_header(const rows *r) { return r->layout.header >= 0; }

bool rows_header_may_be_title(const rows *r) { return r->layout.may_be_title; }

const char *rows_heading(const rows *r, int column) {
  return rows_have_header(r) ? r->layout.headings[column] : "";
}

const char *rows_name(const rows *r, int column) { return r->names[column]; }

const char *rows_unit(const rows *r, int column) { return r->units[column]; }

bool rows_hold_text(const rows *r, int column) {
  pool *scratch = pool_child(r->memory);
  int words = 0, numbers = 0;
  for (int i = r->layout.first_row; i < r->sample_count; i++) {
    const table_line *line = &r->sample[i];
    char **cells = POOL_NEW(scratch, char *, column + 1), mark;
    char *copy = pool_format(scratch, "%s", line->text);
    double value[2];
    bool filled = !line->comment &&
                  line_split(copy, r->layout.separator, cells, column + 1) > column &&
                  !cell_is_missing(cells[column]);
    bool numeric =
        filled && (cell_number(cells[column], value, &mark) || cell_complex(cells[column], value));
    numbers += numeric;
    words += filled && !numeric;
    pool_free(scratch);
  }
  return !numbers || words > numbers;
}

place rows_header_place(const rows *r) {
  return r->sample[rows_have_header(r) ? r->layout.header : r->layout.first_row].at;
}

const char *rows_preamble(const rows *r, int index, place *at) {
  if (index >= r->layout.first_row) return NULL;
  *at = r->sample[index].at;
  return r->sample[index].text;
}

bool rows_is_header(const rows *r, int index) { return index == r->layout.header; }

/* The next line that is neither idle nor a comment: from the sample, and then from the file. */
int rows_line(rows *r, char **line) {
  while (r->next_sample < r->sample_count) {
    const table_line *held = &r->sample[r->next_sample++];
    if (held->comment) continue;
    r->at = held->at;
    *line = memcpy(r->copy, held->text, strlen(held->text) + 1);
    return 0;
  }
  do TRY(read_record(r, line));
  while (*line && (line_comment(*line) || line_is_idle(*line)));
  r->at = text_place(r->file);
  return 0;
}

PRINTF_LIKE(2, 3)
static const char *cause(rows *r, const char *format, ...) {
  va_list values;
  va_start(values, format);
  (void)vsnprintf(r->cause, sizeof r->cause, format, values);
  va_end(values);
  return r->cause;
}

static const char *wrong_width(rows *r) {
  return cause(r, "this row has %d cell%s, but the table has %d column%s", r->cell_count,
               r->cell_count == 1 ? "" : "s", r->layout.columns, r->layout.columns == 1 ? "" : "s");
}

/* Between spaces an empty cell leaves no trace, so there a short row is as wrong as a long one. */
int rows_next(rows *r, bool *found) {
  char *line;
  TRY(rows_line(r, &line));
  *found = line;
  if (!line) return 0;
  int columns = r->layout.columns;
  memset(r->cells, 0, (size_t)columns * sizeof(char *));
  r->cell_count = line_split(line, r->layout.separator, r->cells, columns);
  bool is_short = r->layout.separator == ' ' && r->cell_count < columns;
  return r->cell_count > columns || is_short ? BAD_INPUT(r->at, "%s", wrong_width(r)) : 0;
}

place rows_place(const rows *r) { return r->at; }

static const char *not_a_number(rows *r, int column) {
  const char *cell = r->cells[column];
  bool grouped = !cell[strspn(cell, "+-0123456789., '")] && strpbrk(cell, "0123456789") &&
                 strpbrk(cell, ", '");
  const char *advice = grouped ? "; write it with no separator between thousands" : "";
  if (*rows_name(r, column))
    return cause(r, "'%.80s' in the column '%s' is not a finite number%s", cell,
                 rows_name(r, column), advice);
  return cause(r, "'%.80s' in column %d is not a finite number%s", cell, column + 1, advice);
}

static const char *check_mark(rows *r, const char *cell, char mark) {
  if (mark == r->layout.doubtful_mark)
    return cause(r,
                 "'%s' is ambiguous: its '%c' may be decimal or may part thousands; write "
                 "thousands with no separator, or give a decimal one more digit",
                 cell, mark);
  if (r->decimal_mark)
    return cause(r,
                 "'%s' has a '%c', but line %d has '%c' as its decimal mark; use one mark, "
                 "and no separator between thousands",
                 cell, mark, r->decimal_mark_line, r->decimal_mark);
  r->decimal_mark = mark;
  r->decimal_mark_line = r->at.line;
  return NULL;
}

const char *rows_try_complex(rows *r, int column, double value[2]) {
  const char *cell = r->cells[column];
  value[0] = NAN;
  value[1] = 0;
  if (!cell) return wrong_width(r);
  char mark;
  if (cell_number(cell, value, &mark))
    return mark && mark != r->decimal_mark ? check_mark(r, cell, mark) : NULL;
  if (cell_complex(cell, value)) return NULL;
  value[0] = NAN;
  return cell_is_missing(cell) ? NULL : not_a_number(r, column);
}

/* NumPy writes every column of a complex array as complex. */
const char *rows_try_number(rows *r, int column, double *value) {
  double parts[2];
  const char *fault = rows_try_complex(r, column, parts);
  *value = parts[0];
  if (fault || parts[1] == 0) return fault;
  return cause(r, "'%.80s' must be a real number", r->cells[column]);
}

bool rows_cell_is_empty(const rows *r, int column) {
  return !r->cells[column] || cell_is_missing(r->cells[column]);
}

bool rows_at_total(const rows *r) {
  const char *label = r->cells[0];
  if (!label || (*label >= '0' && *label <= '9')) return false;
  return word_index_any_case("total total: totals sum sum: subtotal summe gesamt", label) >= 0;
}

double rows_fraction(const rows *r) { return text_fraction(r->file); }
