#include "responses/pbf/columns.h"

#include "base/sort.h"

enum { FEWEST_FITTED = 10, MOST_FITTED = 500, FILLED = 100 };
/* The errors of a wall that hardly reflects are relative to this. */
static const double LEAST_REFLECTION = 0.3;

typedef struct datum {
  double omega, value;
  double other; /* the other column in the same row; NaN if the columns have different grids */
} datum;

typedef struct curve {
  int count;
  datum *at; /* by rising frequency */
} curve;

static int curve_read(const pbf_column *column, const pbf_column *other, const char *name, curve *c,
                      arena *storage, fault *f) {
  *c = (curve){column->rows, SCRATCH(storage, datum, column->rows)};
  if (!c->at) return FAIL_MEMORY(f);
  bool shared = other->rows == c->count;
  for (int i = 0; shared && i < c->count; i++) shared = column->omega[i] == other->omega[i];
  for (int i = 0; i < c->count; i++)
    c->at[i] = (datum){column->omega[i], column->value[i], shared ? other->value[i] : NAN};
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

/* Whether every run-th row lies on a smooth curve, whose bends seldom change sign. */
static bool is_smooth(const curve *c, int run) {
  double slope = 0, bend = 0;
  int changes = 0;
  for (int i = run; i < c->count; i += run) {
    const datum *d = &c->at[i];
    double next = (d->value - d[-run].value) / (d->omega - d[-run].omega);
    changes += (next - slope) * bend < 0;
    bend = next - slope, slope = next;
  }
  return 3 * changes < c->count / run;
}

/* One row for each frequency, and for each run of `run` rows, with shorter runs at the ends. It is
 * their mean, unless that would add more bias than it takes noise. */
static void merge(curve *c, int run) {
  bool smooth = run > 1 && is_smooth(c, run);
  int count = 0;
  for (int first = 0, end; first < c->count; first = end) {
    datum base = c->at[first], mean = {0};
    end = first + imin(run, 1 + imin(first, c->count - 1 - first) / 8);
    while (end < c->count && c->at[end].omega == c->at[end - 1].omega) end++;
    for (int i = first; i < end; i++) {
      mean.omega += (c->at[i].omega - base.omega) / (end - first);
      mean.value += c->at[i].value / (end - first);
    }
    c->at[count++] = smooth ? base : (datum){base.omega + mean.omega, mean.value, NAN};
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
    c->at[i] = (datum){omega, interpolate(&original, omega), NAN};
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

static cplx combine(bool polar, double first, double second) {
  return polar ? first * cexp(make_cplx(0, second)) : make_cplx(first, second);
}

/* The equation of one datum, in the table's own units. */
static pbf_row equation(bool polar, const curve pair[2], int column, datum d) {
  double other = isnan(d.other) ? interpolate(&pair[1 - column], d.omega) : d.other;
  double first = column ? other : d.value, second = column ? d.value : other;
  cplx direction = (column ? -I : 1) * (polar ? cexp(make_cplx(0, -second)) : 1);
  cplx value = combine(polar, first, second);
  return (pbf_row){d.omega, direction, creal(direction * value), 0, value};
}

/* |dR / dZ|, which noise that makes Z active must not raise. */
static double reflection_slope(cplx z) { return 2 / (1 + abs2(z) + 2 * fmax(0, creal(z))); }

static int column_rows(bool polar, const curve *own, const curve pair[2], int column,
                       const table_rows *t, bool fill, pbf_row *rows) {
  const curve *merged = &pair[column], *other = &pair[1 - column];
  int count = 0;
  for (const datum *d = own->at; d < own->at + own->count; d++)
    if (reaches(other, d->omega)) rows[count++] = equation(polar, pair, column, *d);
  for (const datum *d = other->at; (fill || count == 0) && d < other->at + other->count; d++)
    if (reaches(merged, d->omega) && lacks_rows(merged, other, d->omega))
      rows[count++] =
          equation(polar, pair, column, (datum){d->omega, interpolate(merged, d->omega), NAN});
  for (pbf_row *r = rows; r < rows + count; r++) {
    double weight = (t->impedance ? reflection_slope(r->value) : 1) / sqrt(count);
    *r = (pbf_row){r->omega / t->high, r->direction * weight, r->target * weight / t->unit, 0,
                   r->value / t->unit};
  }
  return count;
}

/* Rows for the data in `own`. Where those need the other column, `pair` gives it. */
static pbf_row *make_rows(bool polar, const curve own[2], const curve pair[2], const table_rows *t,
                          int *count, arena *storage) {
  pbf_row *rows = SCRATCH(storage, pbf_row, 2 * (own[0].count + own[1].count));
  if (!rows) return NULL;
  *count = 0;
  for (int k = 0; k < 2; k++)
    *count += column_rows(polar, &own[k], pair, k, t, own == pair, rows + *count);
  SORT_RISING(rows, *count);
  return rows;
}

static cplx value_at(bool polar, const curve pair[2], double omega) {
  return combine(polar, interpolate(&pair[0], omega), interpolate(&pair[1], omega));
}

/* Sets the band, the unit and the lag. */
static int survey(bool polar, const curve pair[2], table_rows *t, fault *f) {
  t->low = fmax(0, fmax(pair[0].at[0].omega, pair[1].at[0].omega));
  t->high = fmin(pair[0].at[pair[0].count - 1].omega, pair[1].at[pair[1].count - 1].omega);
  if (t->low >= t->high)
    return FAIL(f, FAULT_INPUT, "a table's two columns share no band of positive frequencies");
  int steps = 2 * imax(FILLED, imax(pair[0].count, pair[1].count));
  cplx previous = value_at(polar, pair, t->low);
  for (int i = 1; i <= steps; i++) {
    cplx value = value_at(polar, pair, t->low + (t->high - t->low) * i / steps);
    t->unit = fmax(t->unit, fmax(cabs(value), cabs(previous)));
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

static void measure(table_rows *t) {
  for (const pbf_row *r = t->all; r < t->all + t->count; r++) {
    double gain =
        cabs(t->impedance ? (r->value - 1) * sqrt(reflection_slope(r->value) / 2) : r->value);
    t->size += square(gain) / t->count;
    t->peak = fmax(t->peak, gain);
  }
  t->size = fmax(sqrt(t->size), t->impedance ? LEAST_REFLECTION : 0);
  t->peak = fmax(t->peak, t->size);
}

int table_rows_make(const pbf_table *table, bool impedance, table_rows *t, arena *storage,
                    fault *f) {
  bool polar = table->polar;
  curve given[2], pair[2];
  *t = (table_rows){.impedance = impedance};
  CHECK(curve_read(&table->first, &table->second, polar ? "gain" : "real part", &given[0], storage,
                   f));
  CHECK(curve_read(&table->second, &table->first, polar ? "phase" : "imaginary part", &given[1],
                   storage, f));
  t->shared_grid = !isnan(given[0].at[0].other);
  if (polar) CHECK(check_gain(&given[0], f));
  if (polar) CHECK(unwrap(&given[1], storage, f));
  for (int k = 0; k < 2; k++) {
    pair[k] = (curve){given[k].count, SCRATCH(storage, datum, imax(given[k].count, FILLED))};
    if (!pair[k].at) return FAIL_MEMORY(f);
    COPY(pair[k].at, given[k].at, given[k].count);
    merge(&pair[k], 1);
  }
  CHECK(survey(polar, pair, t, f));
  if (t->unit == 0) return 0;
  if (impedance) t->unit = 1;
  t->all = make_rows(polar, given, pair, t, &t->count, storage);
  t->filled = imax(pair[0].count, pair[1].count) < FEWEST_FITTED;
  for (int k = 0; k < 2; k++)
    if (t->filled) fill_in(&pair[k]);
    else merge(&pair[k], 1 + (pair[k].count - 1) / MOST_FITTED);
  t->fitted = make_rows(polar, pair, pair, t, &t->fitted_count, storage);
  if (storage->failed) return FAIL_MEMORY(f);
  measure(t);
  return 0;
}

/* The reflections of F and Z differ by 2 |F - Z| / (|F + 1| |Z + 1|). */
void table_rows_error(const table_rows *t, const pbf *model, double *rms, double *largest) {
  double sum = 0, worst = 0;
  for (const pbf_row *r = t->all; r < t->all + t->count; r++) {
    cplx value = pbf_at_frequency(model, r->omega);
    double slope = t->impedance ? reflection_slope(r->value) : 1;
    double secant = t->impedance ? 2 / fmax(cabs(value + 1) * cabs(r->value + 1), 1e-9) : 1;
    sum += square((creal(r->direction * value) - r->target) * secant / slope);
    double whole = cabs(value - r->value),
           along = fabs(creal(r->direction * value) - r->target) / cabs(r->direction);
    worst = fmax(worst, secant * (t->shared_grid ? whole : along));
  }
  *rms = sqrt(sum) / t->size;
  *largest = worst / t->peak;
}
