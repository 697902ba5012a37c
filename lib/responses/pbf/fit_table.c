/* The fit of measured data. Of all the models tried, it keeps the smallest that meets the
 * tolerance, or else the most probable by Schwarz's criterion, which does not follow noise. Both
 * choices favour poles far from the axis. */
#include "responses/pbf/columns.h"

enum { MOST_GROWN_TERMS = 40, PATIENCE = 4 };

typedef struct selection {
  table_rows data;
  fitter fitter;
  double tolerance;
  bool insist;   /* the caller chose the tolerance */
  double needed; /* the misfit above which a model is not considered */
  bool two_sided;
  double advance, best_advance; /* by which the rows are now delayed, and were for the best */
  pbf best;
  double score, rms; /* of the best */
} selection;

static const double MET = -1e9, TYPICAL_GROWTH = 0.007, USELESS_ERROR = 0.8;

/* Modes lie off the axis, where a fit loses digits, and all of them at its poles. This is the share
 * that it keeps at a typical growth rate. */
static double digits_kept(const fitter *w) {
  double depth = pbf_depth(&w->model, w->row[0].omega, 1);
  return fmax(0.5, 1 / (1 + TYPICAL_GROWTH / depth));
}

/* Scores the fitter's model, in which `unknowns` numbers were free, and keeps it if it is best. */
static double judge(selection *s, int unknowns, double *rms) {
  const fitter *w = &s->fitter;
  double largest, n = w->rows;
  rows_error(&w->model, w->rows, w->row, rms, &largest);
  double misfit = fmax(*rms, sqrt(w->cost) / 2);
  double kept = digits_kept(w);
  double score =
      2 * n * kept * log(misfit) + 0.6 * unknowns * log(n) * n / fmax(n - unknowns - 1, 1e-3);
  if (misfit <= s->tolerance && unknowns <= 0.8 * n)
    score = MET + w->model.count + 200 * (1 - kept);
  if (score < s->score && misfit < s->needed) {
    pbf_assign(&s->best, &w->model);
    s->best_advance = s->advance;
    s->score = score;
    s->rms = *rms;
  }
  return score;
}

static bool is_met(const selection *s) { return s->score < MET / 2; }

static double level_for(const selection *s, double rms) { return fmax(rms, s->tolerance); }

/* Ever deeper combs for one delay, until they stop paying. Gives the lowest of their scores. */
static int try_combs(selection *s, double delay, double *lowest, fault *f) {
  fitter *w = &s->fitter;
  double rms, largest;
  *lowest = INFINITY;
  for (int depth = 0; depth < 20 && lay_comb(w, delay, 0.1 * pow(0.3, depth)); depth++) {
    CHECK(solve_coefficients(w, f));
    rows_error(&w->model, w->rows, w->row, &rms, &largest);
    w->level = level_for(s, rms);
    CHECK(solve_coefficients(w, f));
    CHECK(subdue(w, f));
    double score = judge(s, w->model.count + 1, &rms);
    if (score > *lowest) break;
    *lowest = score;
    if (score < MET / 2) break;
  }
  return 0;
}

/* Where a bound holds the fit back, no single new term helps. */
static int try_ladder(selection *s, fault *f) {
  fitter *w = &s->fitter;
  double rms = s->rms;
  lay_ladder(w);
  for (int pass = 0; pass < 4 && !is_met(s); pass++) {
    w->level = level_for(s, rms / 10);
    CHECK(solve_coefficients(w, f));
    judge(s, w->model.count + 1, &rms);
  }
  return 0;
}

/* At the lowest level, so that the margin of a bound does not spoil a lossless constant. */
static int try_constant(selection *s, fault *f) {
  double rms;
  s->fitter.model.count = 0;
  s->fitter.level = s->tolerance / 1000;
  CHECK(solve_coefficients(&s->fitter, f));
  judge(s, 1, &rms);
  return 0;
}

static int grow(selection *s, fault *f) {
  fitter *w = &s->fitter;
  double lowest = INFINITY, milestone = INFINITY, rms;
  w->model.count = 0;
  w->level = 0.1;
  for (int idle = 0; idle <= PATIENCE; idle++) {
    CHECK(refine_poles(w, 20, 0.02, f));
    CHECK(subdue(w, f));
    double score = judge(s, 3 * w->model.count + 1, &rms);
    if (score < lowest || (s->insist && rms < 0.9 * milestone)) idle = 0, milestone = rms;
    lowest = fmin(lowest, score);
    int next = w->model.count + 1;
    if (next > (is_met(s) ? s->best.count - 1 : MOST_GROWN_TERMS) || 3 * next >= w->rows) break;
    w->level = fmin(w->level, level_for(s, rms));
    CHECK(add_term(w, f));
  }
  return 0;
}

/* A response rings on after its delay, so longer combs are tried for as long as they pay. */
static int try_delay(selection *s, double delay, fault *f) {
  double lowest = INFINITY, score;
  if (delay <= 0.05) return 0;
  for (int tries = 0, idle = 0; tries < 7 || (idle < 3 && !is_met(s)); tries++, idle++) {
    CHECK(try_combs(s, delay / 1.2, &score, f));
    if (score < lowest) lowest = score, idle = -1;
    delay *= tries < 6 ? 1.2 : 1.3;
  }
  return 0;
}

/* The delay that the phase shows, free poles, later echoes, and then sharp resonances. Noise looks
 * like those, so they must halve the error. */
static int search(selection *s, double delay, fault *f) {
  fitter *w = &s->fitter;
  CHECK(try_constant(s, f));
  CHECK(try_delay(s, delay, f));
  CHECK(grow(s, f));
  if (w->bound != PBF_TAME) CHECK(try_ladder(s, f));
  for (int echoes = 0; echoes < 4 && !is_met(s); echoes++) {
    pbf_assign(&w->model, &s->best);
    double echo = echo_delay(w);
    if (echo <= fmax(delay, 2)) break;
    delay = echo;
    CHECK(try_delay(s, delay, f));
  }
  s->needed = s->rms / 2;
  w->sharp = true;
  return is_met(s) ? 0 : grow(s, f);
}

/* Turns equations for G into those for G e^{-s advance}. */
static void retard(int count, pbf_row *rows, double advance) {
  for (pbf_row *r = rows; r < rows + count; r++)
    r->direction *= cexp(make_cplx(0, r->omega * advance));
}

static void set_advance(selection *s, double advance) {
  retard(s->data.count, s->data.all, advance - s->advance);
  retard(s->data.fitted_count, s->data.fitted, advance - s->advance);
  s->advance = advance;
}

/* An impulse response that runs from -T to T is causal once it is delayed by T. */
static int search_advances(selection *s, fault *f) {
  double score;
  s->needed = s->rms / 1.5;
  for (int k = 0; k < 14 && !is_met(s); k++) {
    set_advance(s, pow(1.4, k));
    CHECK(try_combs(s, 2 * s->advance, &score, f));
  }
  set_advance(s, s->best_advance);
  return 0;
}

static const char *likely_cause(const table_rows *data, pbf_bound bound) {
  if (fabs(data->lag) > PBF_LONGEST_DELAY)
    return "is its phase in degrees, or its band too wide for its delay?";
  if (data->lag < -1) return "its phase rises with frequency, whereas that of a delay falls";
  if (bound != PBF_TAME) return "is it passive, with its phase in radians?";
  return "is its phase in radians, and are its rows close enough to follow it?";
}

static int select_model(selection *s, pbf_bound bound, pbf_fit *fit, fault *f) {
  fitter *w = &s->fitter;
  const table_rows *data = &s->data;
  CHECK(fitter_open(w, bound, data->peak, f));
  CHECK(fitter_set_rows(w, data->fitted_count, data->fitted, f));
  s->best.term = SCRATCH(&w->storage, pbf_term, PBF_MOST_TERMS);
  if (!s->best.term) return FAIL_MEMORY(f);
  CHECK(search(s, data->lag / (1 - data->low / data->high), f));
  if (s->two_sided) CHECK(search_advances(s, f));
  pbf_assign(&w->model, &s->best);
  w->level = fmax(s->rms, s->tolerance) / 10;
  CHECK(enforce_bound(w, f));
  rows_error(&w->model, data->count, data->all, &fit->rms, &fit->largest);
  if (!(fit->rms < USELESS_ERROR))
    return FAIL(f, FAULT_INPUT, "no stable fit follows the table (%.0f%% off): %s", 100 * fit->rms,
                likely_cause(data, bound));
  fit->advance = s->advance / data->high;
  return fitter_export(w, data->high, data->peak, &fit->model, f);
}

int pbf_fit_table(const pbf_table *table, pbf_bound bound, double tolerance, pbf_fit *fit,
                  fault *f) {
  selection s = {.insist = tolerance > 0,
                 .two_sided = table->two_sided,
                 .needed = INFINITY,
                 .score = INFINITY};
  arena scratch = {0};
  int status = table_rows_make(table, &s.data, &scratch, f);
  *fit = (pbf_fit){.low = s.data.low, .high = s.data.high};
  s.tolerance = s.insist ? clamp(tolerance, 1e-12, 0.3) : s.data.filled ? 0.01 : 1e-8;
  if (!status && s.data.peak > 0) status = select_model(&s, bound, fit, f);
  arena_free(&s.fitter.storage);
  arena_free(&scratch);
  return status;
}
