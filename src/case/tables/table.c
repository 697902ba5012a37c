#include "case/tables/columns.h"

#include "case/input/input_limits.h"
#include "case/tables/heading.h"
#include "common/words.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const column_kind FREQUENCY_COLUMN = {
    "frequency freq f frequencies hz omega ω angular_frequency frequenz frequence fréquence",
    UNIT_FREQUENCY};
const column_kind GAIN_COLUMN = {"gain magnitude mag modulus abs g n", UNIT_GAIN};
const column_kind PHASE_COLUMN = {"phase phi φ arg angle phase_angle unwrapped_phase", UNIT_ANGLE};
const column_kind REAL_COLUMN = {"real re resistance", UNIT_NONE};
const column_kind IMAG_COLUMN = {"imag im imaginary reactance", UNIT_NONE};
const column_kind POSITION_COLUMN = {"x position", UNIT_LENGTH};
const column_kind TIME_COLUMN = {"time t", UNIT_TIME};

static int take_row(table *t, rows *r) {
  int row = t->row_count;
  if ((long long)(row + 1) * t->column_count > LIMIT_TABLE_CELLS)
    return BAD_INPUT(rows_place(r), "the table is over the limit of %d cells", LIMIT_TABLE_CELLS);
  *POOL_APPEND(t->memory, int, t->lines, t->row_count) = rows_place(r).line;
  for (int i = 0; i < t->column_count; i++) {
    column *c = &t->columns[i];
    if (!rows_cell_is_empty(r, i)) c->filled = row + 1;
    if (c->fault) continue;
    double value[2];
    c->values = pool_extend(t->memory, c->values, row, sizeof(double));
    const char *fault = rows_try_complex(r, i, value);
    if (fault) c->fault = pool_format(t->memory, "%s", fault);
    c->fault_row = row;
    c->values[row] = value[0];
    /* Twice the rows so far is no less than the room that pool_extend counts on. */
    if (!c->imag && value[1] != 0) c->imag = POOL_NEW(t->memory, double, 2 * row + 1);
    if (!c->imag) continue;
    c->imag = pool_extend(t->memory, c->imag, row, sizeof(double));
    c->imag[row] = value[1];
  }
  return 0;
}

static bool matches(const table *t, int index, const column_kind *kind, const char **unit_name) {
  return heading_matches(t->columns[index].heading, kind->names, kind->measures, t->memory,
                         unit_name);
}

bool table_has(const table *t, const column_kind *kind) {
  const char *unit_name;
  for (int i = 0; i < t->column_count; i++)
    if (matches(t, i, kind, &unit_name)) return true;
  return false;
}

/* A header that may be a title is taken as one, unless it has a name that tables often have. */
static bool has_known_name(const table *t) {
  const column_kind *const kinds[] = {&FREQUENCY_COLUMN, &GAIN_COLUMN,     &PHASE_COLUMN,
                                      &REAL_COLUMN,      &POSITION_COLUMN, &TIME_COLUMN};
  for (size_t k = 0; k < sizeof kinds / sizeof kinds[0]; k++)
    if (table_has(t, kinds[k])) return true;
  return false;
}

table *table_new(pool *memory, place header, int columns) {
  table *t = POOL_NEW(memory, table, 1);
  *t = (table){.memory = memory,
               .header = header,
               .column_count = columns,
               .columns = POOL_NEW(memory, column, columns),
               .named = true};
  return t;
}

int table_read(const char *path, place cited, pool *memory, table **read) {
  rows *r;
  TRY(rows_start(path, cited, memory, &r));
  if (is_touchstone(r, path, memory)) return touchstone_read(r, path, memory, read);
  TRY(rows_find_layout(r));
  table *t = *read = table_new(memory, rows_header_place(r), rows_columns(r));
  t->reader = r;
  for (int i = 0; i < t->column_count; i++) t->columns[i].heading = rows_heading(r, i);
  t->named = rows_have_header(r) && (!rows_header_may_be_title(r) || has_known_name(t));
  for (;;) {
    bool found;
    TRY(rows_next(r, &found));
    if (!found) return 0;
    TRY(take_row(t, r));
  }
}

int table_from_node(const node *n, pool *memory, table **read) {
  if (n->kind != NODE_MAP) {
    const char *path;
    TRY(node_path(n, memory, &path));
    return table_read(path, n->at, memory, read);
  }
  table *t = *read = table_new(memory, n->at, n->count);
  for (int i = 0; i < n->count; i++) {
    column *c = &t->columns[i];
    *c = (column){.heading = n->keys[i]->text, .list = n->items[i]};
    TRY(node_array(c->list, memory, &t->row_count, &c->values));
    if (t->row_count != n->items[0]->count)
      return BAD_INPUT(c->list->at, "'%s' has %d values, but '%s' has %d", c->heading, t->row_count,
                       n->keys[0]->text, n->items[0]->count);
  }
  return t->row_count ? 0 : BAD_INPUT(n->at, "the table is empty");
}

int table_rows(const table *t) { return t->row_count; }

int table_columns(const table *t) { return t->column_count; }

bool table_has_names(const table *t) { return t->named; }

place table_place(const table *t, int row) {
  if (row < 0) return t->header;
  return t->reader ? (place){t->header.file, t->lines[row], t->header.session}
                   : t->columns[0].list->items[row]->at;
}

static int unknown_unit(place at, const char *name, dimension measures) {
  suggestion hint = {.word = ""};
  unit_offer(&hint, measures);
  return BAD_INPUT(at, "unknown unit '%s' for this quantity%s", name, suggestion_text(&hint));
}

int table_assume_unit(table *t, dimension measures, const char *name, place at) {
  t->assumed[measures] = unit_find(name, measures);
  return t->assumed[measures] ? 0 : unknown_unit(at, name, measures);
}

const char *column_name(const column_kind *kind, pool *memory) {
  return pool_text(memory, kind->names, strcspn(kind->names, " "));
}

static int missing_column(const table *t, const column_kind *kind) {
  const char *name = column_name(kind, t->memory);
  if (!t->named && t->reader)
    return BAD_INPUT(t->header, "the table has no column for '%s'; give it a header with that name",
                     name);
  suggestion found = {.word = ""};
  for (int i = 0; i < t->column_count; i++) suggestion_offer(&found, t->columns[i].heading);
  return BAD_INPUT(t->header, "the table has no column named '%s'; its columns are: %s", name,
                   found.all);
}

static int find_column(const table *t, const column_kind *kind, int position, int *index,
                       const char **unit_name) {
  *index = -1;
  *unit_name = "";
  for (int i = 0; t->named && i < t->column_count; i++) {
    const char *its_unit;
    if (!matches(t, i, kind, &its_unit)) continue;
    if (kind == &FREQUENCY_COLUMN && t->columns[i].imag) continue; /* F beside f */
    if (*index >= 0)
      return BAD_INPUT(t->header, "both '%s' and '%s' could be the column '%s'; rename one",
                       t->columns[*index].heading, t->columns[i].heading,
                       column_name(kind, t->memory));
    *index = i;
    *unit_name = its_unit;
  }
  if (!t->named && position < t->column_count) *index = position;
  return *index < 0 ? missing_column(t, kind) : 0;
}

/* A unit that a title or comment speaks of may or may not be that of a column with none. */
static int check_preamble(const table *t, const column_kind *kind) {
  const char *text;
  place at;
  for (int i = 0; t->reader && (text = rows_preamble(t->reader, i, &at)); i++) {
    if (t->named && rows_is_header(t->reader, i)) continue;
    const char *word = unit_mentioned(text, kind->measures, t->memory);
    if (word)
      return BAD_INPUT(at,
                       "this line speaks of '%s', but the column '%s' has no unit; give its unit "
                       "in a header, as in '%s [%s]'",
                       word, column_name(kind, t->memory), column_name(kind, t->memory), word);
  }
  return 0;
}

/* Angles with no unit are radians, unless they step too far from row to row for that. */
static int check_radians(const table *t, const double *angle) {
  double largest = 0, largest_step = 0;
  int long_steps = 0;
  for (int row = 0; row < t->row_count; row++) {
    double step = row ? fabs(angle[row] - angle[row - 1]) : 0;
    largest = fmax(largest, fabs(angle[row]));
    largest_step = fmax(largest_step, step);
    long_steps += step > M_PI;
  }
  const char *advice = "head the column 'phase [deg]' or 'phase [rad]'";
  if (largest > 2.1 * M_PI && (4 * long_steps > t->row_count || largest_step > 20 * M_PI))
    return BAD_INPUT(t->header, "the phase has no unit, and looks like degrees; %s", advice);
  if (largest > 10 * M_PI)
    warn(t->header, "the phase has no unit and reaches %.0f; it was read as radians; %s", largest,
         advice);
  return 0;
}

static int find_unit(const table *t, int index, const column_kind *kind, const char *unit_name,
                     const unit **u) {
  const column *c = &t->columns[index];
  const char *ignored;
  /* An angular frequency in 1/s is not in hertz. */
  if (t->named && unit_find(unit_name, UNIT_RATE) &&
      heading_matches(c->heading, "omega ω angular_frequency", UNIT_RATE, t->memory, &ignored))
    unit_name = "rad/s";
  *u = *unit_name || !t->assumed[kind->measures] ? unit_find(unit_name, kind->measures)
                                                 : t->assumed[kind->measures];
  if (!*u && kind->measures == UNIT_ANY) *u = unit_find("", UNIT_ANY);
  if (!*u) return unknown_unit(t->header, unit_name, kind->measures);
  if (*unit_name || t->assumed[kind->measures] || kind->measures == UNIT_ANY) return 0;
  TRY(check_preamble(t, kind));
  return kind->measures == UNIT_ANGLE ? check_radians(t, c->values) : 0;
}

int table_column(table *t, const column_kind *kind, int position, double **values) {
  int index;
  const char *unit_name;
  const unit *u;
  TRY(find_column(t, kind, position, &index, &unit_name));
  column *c = &t->columns[index];
  c->used = true;
  if (c->fault) return BAD_INPUT(table_place(t, c->fault_row), "%s", c->fault);
  if (c->imag)
    return BAD_INPUT(t->header, "the column '%s' must be real, but holds complex numbers",
                     column_name(kind, t->memory));
  TRY(find_unit(t, index, kind, unit_name, &u));
  *values = POOL_NEW(t->memory, double, t->row_count);
  for (int row = 0; row < t->row_count; row++) {
    (*values)[row] = unit_to_si(u, c->values[row]);
    if (!isfinite((*values)[row]))
      return BAD_INPUT(table_place(t, row), "the column '%s' has no finite value in this row",
                       column_name(kind, t->memory));
  }
  return 0;
}

static int find_complex(const table *t, const char *name, int *index) {
  suggestion all = {.word = ""};
  char *wanted = pool_format(t->memory, "%s", name);
  for (char *c = wanted; *c; c++) *c = (char)tolower((unsigned char)*c);
  for (int i = 0; i < t->column_count; i++) {
    const column *c = &t->columns[i];
    const char *unit_name;
    bool named =
        !strcmp(c->heading, name) || matches(t, i, &(column_kind){wanted, UNIT_NONE}, &unit_name);
    if (*name ? !named : !c->imag) continue;
    suggestion_offer(&all, c->heading);
    *index = i;
  }
  if (all.offered < 2) return 0;
  return BAD_INPUT(
      t->header,
      "the table has %d complex columns; choose one by its heading, with 'column' or --column: %s",
      all.offered, all.all);
}

int table_complex(table *t, const char *name, double *parts[2]) {
  int index = -1;
  parts[0] = parts[1] = NULL;
  TRY(find_complex(t, name, &index));
  if (index < 0) return 0;
  column *c = &t->columns[index];
  c->used = true;
  if (c->fault) return BAD_INPUT(table_place(t, c->fault_row), "%s", c->fault);
  for (int part = 0; part < 2; part++) parts[part] = POOL_NEW(t->memory, double, t->row_count);
  for (int row = 0; row < t->row_count; row++) {
    parts[0][row] = c->values[row];
    parts[1][row] = c->imag ? c->imag[row] : 0;
    if (!isfinite(parts[0][row]) || !isfinite(parts[1][row]))
      return BAD_INPUT(table_place(t, row), "the column '%s' has no finite value in this row",
                       c->heading);
  }
  return 0;
}

port_quantity table_quantity(const table *t) { return t->quantity; }

int table_check_unused(const table *t) {
  for (const column *c = t->columns; c < t->columns + t->column_count; c++) {
    if (c->used || c->fault) continue;
    if (c->list)
      return BAD_INPUT(c->list->at, "the column '%s' is unknown or not needed", c->heading);
    warn(t->header, "the column '%s' is not used", c->heading);
  }
  return 0;
}
