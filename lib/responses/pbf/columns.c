#include "responses/pbf/columns.h"

#include "base/sort.h"

enum { FEWEST_FITTED = 10, MOST_FITTED = 1000, FILLED = 100 };

typedef struct datum {
  double omega, value;
} datum;

typedef struct curve {
  int count;
  datum *at; /* by rising frequency */
} curve;

static int curve_read(const pbf_column *column, const char *name, curve *c, arena *storage,
                      fault *f) {
  *c = (curve){column->rows, SCRATCH(storage, datum, imax(column->rows, FILLED))};
  if (!c->at) return FAIL_MEMORY(f);
  for (int i = 0; i < c->count; i++) c->at[i] = (datum){column->omega[i], column->value[i]};
  SORT_RISING(c->at, c->count);
  if (c->at[0].omega < c->at[c->count - 1].omega) return 0;
  return FAIL(f, FAULT_INPUT, "a table's %s has only one frequency", name);
}

/* The median slope. Steps are taken modulo a turn, unless the range shows the phase unwrapped. */
static double typical_slope(const curve *phase, double *slopes) {
  double lowest = INFINITY, highest = -INFINITY;
  for (const datum *d = phase->at; d < phase->at + phase->count; d++)
    lowest = fmin(lowest, d->value), highest = fmax(highest, d->value);
  bool wrapped = highest - lowest < 1.2 * TWO_PI;
  int count = 0;
  for (const datum *d = phase->at + 1; d < phase->at + phase->count; d++) {
    double step = d->value - d[-1].value, gap = d->omega - d[-1].omega;
    if (gap > 0) slopes[count++] = (wrapped ? remainder(step, TWO_PI) : step) / gap;
  }
  SORT_RISING(slopes, count);
  return slopes[count / 2];
}

/* Takes each value on the branch that continues the typical slope, even across a gap. */
static int unwrap(curve *phase, arena *storage, fault *f) {
  double *slopes = SCRATCH(storage, double, phase->count);
  if (!slopes) return FAIL_MEMORY(f);
  double slope = typical_slope(phase, slopes);
  for (datum *d = phase->at + 1; d < phase->at + phase->count; d++) {
    double expected = d[-1].value + slope * (d->omega - d[-1].omega);
    d->value -= TWO_PI * round((d->value - expected) / TWO_PI);
  }
  return 0;
}

/* Averages runs of `run` rows, and rows of equal frequency. */
static void merge(curve *c, int run) {
  int count = 0;
  for (int first = 0, end; first < c->count; first = end) {
    datum base = c->at[first], mean = {0, 0};
    end = imin(first + run, c->count);
    while (end < c->count && c->at[end].omega == c->at[end - 1].omega) end++;
    for (int i = first; i < end; i++) {
      mean.omega += (c->at[i].omega - base.omega) / (end - first);
      mean.value += c->at[i].value / (end - first);
    }
    c->at[count++] = (datum){base.omega + mean.omega, mean.value};
  }
  c->count = count;
}

/* The first of the two rows around a frequency, or nearest to it. */
static int interval_of(const curve *c, double omega) {
  int low = 0, high = c->count - 1;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    if (c->at[middle].omega <= omega) low = middle;
    else high = middle;
  }
  return low;
}

static double interpolate(const curve *c, double omega) {
  const datum *d = c->at + interval_of(c, omega);
  return d[0].value + (d[1].value - d[0].value) * (omega - d[0].omega) / (d[1].omega - d[0].omega);
}

/* Straight lines between a few rows, as many rows. */
static void fill_in(curve *c) {
  datum few[FEWEST_FITTED] = {0};
  COPY(few, c->at, c->count);
  curve original = {c->count, few};
  double width = few[c->count - 1].omega - few[0].omega;
  c->count = FILLED;
  for (int i = 0; i < FILLED; i++) {
    double omega = few[0].omega + width * i / (FILLED - 1);
    c->at[i] = (datum){omega, interpolate(&original, omega)};
  }
}

/* Whether a curve can be read at a frequency: within it, or less than a row beyond its ends. */
static bool reaches(const curve *c, double omega) {
  const datum *d = c->at + interval_of(c, omega);
  double gap = d[1].omega - d[0].omega;
  return omega > d[0].omega - gap && omega < d[1].omega + gap;
}

/* Whether `sparse` has no row near this row of `dense`, so that an interpolated one must serve. */
static bool lacks_rows(const curve *sparse, const curve *dense, double omega) {
  const datum *d = sparse->at + interval_of(sparse, omega);
  return omega != d[0].omega && omega != d[1].omega &&
         interval_of(dense, d[1].omega) - interval_of(dense, d[0].omega) > 4;
}

static pbf_row equation(bool polar, const curve pair[2], int column, double omega) {
  cplx turn = column ? make_cplx(0, -1) : 1;
  double value = interpolate(&pair[column], omega);
  if (!polar) return (pbf_row){omega, turn, value, 0};
  return (pbf_row){omega, turn * cexp(make_cplx(0, -interpolate(&pair[1], omega))),
                   column ? 0 : value, 0};
}

static int column_rows(bool polar, const curve pair[2], int column, const table_rows *units,
                       bool fill, pbf_row *rows) {
  const curve *own = &pair[column], *other = &pair[1 - column];
  int count = 0;
  for (const datum *d = own->at; d < own->at + own->count; d++)
    if (reaches(other, d->omega)) rows[count++] = equation(polar, pair, column, d->omega);
  for (const datum *d = other->at; (fill || count == 0) && d < other->at + other->count; d++)
    if (reaches(own, d->omega) && lacks_rows(own, other, d->omega))
      rows[count++] = equation(polar, pair, column, d->omega);
  for (pbf_row *r = rows; r < rows + count; r++)
    *r = (pbf_row){r->omega / units->high, r->direction / sqrt(count),
                   r->target / (units->peak * sqrt(count)), 0};
  return count;
}

static pbf_row *make_rows(bool polar, const curve pair[2], const table_rows *units, bool fill,
                          int *count, arena *storage) {
  pbf_row *rows = SCRATCH(storage, pbf_row, 2 * (pair[0].count + pair[1].count));
  if (!rows) return NULL;
  *count = column_rows(polar, pair, 0, units, fill, rows);
  *count += column_rows(polar, pair, 1, units, fill, rows + *count);
  SORT_RISING(rows, *count);
  return rows;
}

static cplx value_at(bool polar, const curve pair[2], double omega) {
  double first = interpolate(&pair[0], omega), second = interpolate(&pair[1], omega);
  return polar ? first * cexp(make_cplx(0, second)) : make_cplx(first, second);
}

/* Sets the band, the peak and the lag. */
static int survey(bool polar, const curve pair[2], table_rows *t, fault *f) {
  t->low = fmax(0, fmax(pair[0].at[0].omega, pair[1].at[0].omega));
  t->high = fmin(pair[0].at[pair[0].count - 1].omega, pair[1].at[pair[1].count - 1].omega);
  if (t->low >= t->high)
    return FAIL(f, FAULT_INPUT, "a table's two columns share no band of positive frequencies");
  int steps = 2 * imax(FILLED, imax(pair[0].count, pair[1].count));
  cplx previous = value_at(polar, pair, t->low);
  for (int i = 1; i <= steps; i++) {
    cplx value = value_at(polar, pair, t->low + (t->high - t->low) * i / steps);
    t->peak = fmax(t->peak, fmax(cabs(value), cabs(previous)));
    t->lag += remainder(carg(previous) - carg(value), TWO_PI);
    previous = value;
  }
  return 0;
}

static int check_gain(const curve *gain, fault *f) {
  double peak = 0;
  for (int i = 0; i < gain->count; i++) peak = fmax(peak, gain->at[i].value);
  for (const datum *d = gain->at; d < gain->at + gain->count; d++)
    if (d->value < -0.2 * peak) /* noise may take it a little below 0 */
      return FAIL(f, FAULT_INPUT, "the gain is negative, %g, at %g Hz: is it in decibels?",
                  d->value, d->omega / TWO_PI);
  return 0;
}

int table_rows_make(const pbf_table *table, table_rows *t, arena *storage, fault *f) {
  bool polar = table->polar;
  curve pair[2];
  *t = (table_rows){0};
  CHECK(curve_read(&table->first, polar ? "gain" : "real part", &pair[0], storage, f));
  CHECK(curve_read(&table->second, polar ? "phase" : "imaginary part", &pair[1], storage, f));
  if (polar) CHECK(check_gain(&pair[0], f));
  if (polar) CHECK(unwrap(&pair[1], storage, f));
  for (int k = 0; k < 2; k++) merge(&pair[k], 1);
  CHECK(survey(polar, pair, t, f));
  if (t->peak == 0) return 0;
  t->all = make_rows(polar, pair, t, false, &t->count, storage);
  t->filled = imax(pair[0].count, pair[1].count) < FEWEST_FITTED;
  for (int k = 0; k < 2; k++)
    if (t->filled) fill_in(&pair[k]);
    else merge(&pair[k], 1 + (pair[k].count - 1) / MOST_FITTED);
  t->fitted = make_rows(polar, pair, t, true, &t->fitted_count, storage);
  return storage->failed ? FAIL_MEMORY(f) : 0;
}
