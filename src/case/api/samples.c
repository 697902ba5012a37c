/* The columns of a study, and a file of its rows. */
#include "case/api/handles.h"
#include "case/plan.h"
#include "case/tables/rows.h"
#include "case/tables/units.h"
#include "common/words.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Where a column is in the file. */
typedef struct cell {
  int index;
  const unit *unit;
} cell;

struct thf_samples {
  session session;
  sample_plan plan;
  place case_at;
  bool stopped; /* by a failure, perhaps within a row */
  rows *reader; /* or NULL */
  cell *cells;
};

typedef struct request {
  thf_samples *s;
  const case_file *c;
  const char *path;
  int count;
  const char *const *names;
  double *row, fraction;
  int32_t state;
  const thf_modes *modes;
  thf_tracker *tracker;
} request;

/* As in a table that pandas or R wrote with its index. */
static bool labels_rows(const char *name) {
  return !*name || word_index_any_case("sample index id", name) >= 0;
}

/* A column of text is a label, unless it has the name of a parameter. */
static int add_column(thf_samples *s, const case_file *c, int index) {
  const rows *r = s->reader;
  place at = rows_header_place(r);
  int column = s->plan.columns, before = s->plan.count;
  int status = plan_add(&s->plan, c, rows_name(r, index), at);
  if (status && s->plan.count == before && rows_hold_text(r, index)) {
    at.session = c->memory->session;
    warn(at, "the column '%s' holds text, and is not used", rows_heading(r, index));
    return 0;
  }
  TRY(status);
  s->cells[column] = (cell){index, unit_find(rows_unit(r, index), UNIT_ANY)};
  if (s->cells[column].unit) return 0;
  return BAD_INPUT(at, "unknown unit '%s' in '%s'", rows_unit(r, index), rows_heading(r, index));
}

static int read_header(thf_samples *s, const case_file *c, const char *path) {
  pool *memory = &s->session.memory;
  TRY(rows_open(pool_format(memory, "%s", path), nowhere(memory), memory, &s->reader));
  const rows *r = s->reader;
  int columns = rows_have_header(r) ? rows_columns(r) : 0;
  s->cells = POOL_NEW(memory, cell, columns);
  for (int index = columns > 1 && labels_rows(rows_name(r, 0)); index < columns; index++)
    TRY(add_column(s, c, index));
  if (s->plan.columns) return 0;
  return BAD_INPUT(rows_header_place(r),
                   "the samples need a header that names parameters, as in 'flame.ftf.tau'");
}

static int make_plan(void *arguments) {
  const request *r = arguments;
  thf_samples *s = r->s;
  pool *memory = s->plan.memory = &s->session.memory;
  s->case_at = (place){pool_format(memory, "%s", r->c->path), 0, &s->session};
  if (r->path) TRY(read_header(s, r->c, r->path));
  for (int i = 0; i < r->count; i++) TRY(plan_add(&s->plan, r->c, r->names[i], nowhere(memory)));
  return 0;
}

static thf_status create(thf_case *input, request r, thf_samples **samples, thf_error *error) {
  r.c = &input->file;
  r.s = calloc(1, sizeof *r.s);
  if (!r.s) return NO_MEMORY(error);
  r.s->session.progress = input->session.progress;
  r.s->session.context = input->session.context;
  thf_status status = session_start(&r.s->session)
                          ? session_run(&r.s->session, make_plan, &r, error)
                          : NO_MEMORY(error);
  if (status) thf_samples_destroy(r.s);
  else *samples = r.s;
  return status;
}

thf_status thf_samples_create(thf_case *input, int32_t count, const char *const *names,
                              thf_samples **samples, thf_error *error) {
  REQUIRE_LOADED(input, error);
  REQUIRE_TEXTS(count, names, error);
  REQUIRE_POINTER(samples, error);
  return create(input, (request){.count = count, .names = names}, samples, error);
}

thf_status thf_samples_open(thf_case *input, const char *path, thf_samples **samples,
                            thf_error *error) {
  REQUIRE_LOADED(input, error);
  REQUIRE_POINTER(path, error);
  REQUIRE_POINTER(samples, error);
  return create(input, (request){.path = path}, samples, error);
}

void thf_samples_destroy(thf_samples *samples) {
  if (samples) session_end(&samples->session);
  free(samples);
}

int32_t thf_samples_columns(const thf_samples *samples) {
  return samples ? samples->plan.columns : 0;
}

int32_t thf_samples_parameters(const thf_samples *samples) {
  return samples ? samples->plan.count : 0;
}

const char *thf_samples_name(const thf_samples *samples, int32_t column) {
  return column >= 0 && column < thf_samples_columns(samples) ? samples->plan.names[column] : NULL;
}

/* The first faulty cell gives a row its state and its cause. */
static int read_row(void *arguments) {
  request *r = arguments;
  thf_samples *s = r->s;
  bool found;
  TRY(rows_next(s->reader, &found));
  r->state = found ? THF_ROW_READ : THF_ROW_END;
  for (int k = 0; found && k < s->plan.columns; k++) {
    double value = NAN;
    const char *fault = rows_try_number(s->reader, s->cells[k].index, &value);
    r->row[k] = fault ? NAN : unit_to_si(s->cells[k].unit, value);
    if (r->state || !isnan(r->row[k])) continue;
    r->state = fault ? THF_ROW_MALFORMED : THF_ROW_INCOMPLETE;
    if (fault) (void)snprintf(s->session.message, MESSAGE_BYTES, "%s", fault);
    else (void)snprintf(s->session.message, MESSAGE_BYTES, "it has no '%s'", s->plan.names[k]);
  }
  if (found && rows_at_total(s->reader)) {
    r->state = THF_ROW_MALFORMED;
    (void)snprintf(s->session.message, MESSAGE_BYTES, "it is a row of totals; remove it");
  }
  r->fraction = rows_fraction(s->reader);
  return 0;
}

thf_status thf_samples_next(thf_samples *samples, double *row, int32_t *state, int32_t *line,
                            double *fraction, thf_error *error) {
  REQUIRE_POINTER(samples, error);
  REQUIRE_POINTER(row, error);
  REQUIRE_POINTER(state, error);
  REQUIRE(samples->reader, "these samples have no file", error);
  REQUIRE(!samples->stopped, "the reading of these samples has failed", error);
  request r = {.s = samples};
  r.row = row;
  thf_status status = session_run(&samples->session, read_row, &r, error);
  samples->stopped = status != THF_OK;
  TRY(status);
  *state = r.state;
  if (r.state > THF_ROW_END) thf_error_set(error, samples->session.message);
  if (line) *line = rows_place(samples->reader).line;
  if (fraction) *fraction = r.fraction;
  return THF_OK;
}

static int make_tracker(void *arguments) {
  request *r = arguments;
  const sample_plan *plan = &r->s->plan;
  CALL(r->s->case_at, thf_tracker_create(r->modes, &r->tracker, why(plan->memory)));
  for (const planned *p = plan->parameters; p && p < plan->parameters + plan->count; p++)
    CALL(p->at, thf_tracker_add_parameter(r->tracker, p->path, why(plan->memory)));
  return 0;
}

thf_status thf_samples_tracker(thf_samples *samples, const thf_modes *modes, thf_tracker **tracker,
                               thf_error *error) {
  REQUIRE_POINTER(samples, error);
  REQUIRE_POINTER(modes, error);
  REQUIRE_POINTER(tracker, error);
  request r = {.s = samples, .modes = modes};
  thf_status status = session_run(&samples->session, make_tracker, &r, error);
  if (status) thf_tracker_destroy(r.tracker);
  else *tracker = r.tracker;
  return status;
}

thf_status thf_samples_values(const thf_samples *samples, int32_t count, const double *rows,
                              double *values, thf_error *error) {
  HOLD_ENVIRONMENT();
  REQUIRE_POINTER(samples, error);
  REQUIRE(count >= 0, "count must not be negative", error);
  REQUIRE_POINTER(rows, error);
  REQUIRE_POINTER(values, error);
  const sample_plan *plan = &samples->plan;
  for (int k = 0; k < count; k++, rows += plan->columns, values += plan->count)
    plan_values(plan, rows, values);
  return THF_OK;
}

thf_status thf_samples_direction(const thf_samples *samples, const double *row, int32_t column,
                                 double *direction, thf_error *error) {
  HOLD_ENVIRONMENT();
  REQUIRE_POINTER(samples, error);
  REQUIRE_POINTER(row, error);
  REQUIRE(column >= 0 && column < samples->plan.columns, "there is no such column", error);
  REQUIRE_POINTER(direction, error);
  plan_direction(&samples->plan, row, column, direction);
  return THF_OK;
}
