#include "responses/pbf/search.h"

#include "responses/pbf/vector_fit.h"

#include <float.h>

enum { PATIENCE = 4, MOST_ADDED_TERMS = 40 };
static const double MET = -1e9, TYPICAL_GROWTH = 0.007;

/* How the fitter's present model fares. */
typedef struct trial {
  double error, score;
} trial;

int search_open(pole_search *s, pbf_bound bound, double peak, fault *f) {
  s->error = s->score = INFINITY;
  CHECK(fitter_open(&s->fitter, bound, peak, f));
  s->best.term = SCRATCH(&s->fitter.storage, pbf_term, PBF_MOST_TERMS);
  return s->best.term ? 0 : FAIL_MEMORY(f);
}

static bool is_met(const pole_search *s) { return s->score < MET / 2; }

static double schwarz(const fitter *w, double log_error, int unknowns) {
  double n = w->rows;
  double few_rows = unknowns < 0.92 * n ? fmin(3, n / (n - unknowns)) : 1e3;
  return 2 * n * log_error + 0.6 * unknowns * log(n) * few_rows;
}

/* An error that may be noise sets the penalties; any other must be free to fall. A strict bound
 * is held with a weight that falls with the level, so that has a floor. */
static double level_for(const pole_search *s, double error) {
  double share = s->samples ? 0.03 : clamp(100 * error, 0.03, 1);
  double least = s->fitter.bound == PBF_STABLE ? 0 : fmin(error / 2, 1e-6);
  return fmax(share * fmin(error, 0.3), fmax(least, 1e-13));
}

/* Modes lie off the axis, where a fit loses digits, and all of them at its poles. This is the share
 * that it keeps at a typical growth rate. */
static double digits_kept(const fitter *w) {
  double depth = pbf_depth(&w->model, w->bound, w->row[0].omega, 1);
  return fmax(0.5, 1 / (1 + TYPICAL_GROWTH / depth));
}

/* Scores the fitter's model, and keeps it if it is the best. Violations of the bound are in the
 * cost, and so count as error. */
static int judge(pole_search *s, bool poles_fitted, trial *t, fault *f) {
  fitter *w = &s->fitter;
  for (bool changed = true; changed;) {
    CHECK(limit_gain(w, f));
    changed = false;
    if (s->samples) CHECK(sampling_refine(s->samples, w, &changed, f));
    if (changed) CHECK(solve_coefficients(w, f));
  }
  t->error = s->samples ? sampling_error(s->samples, &w->model) : fitter_error(w);
  double misfit = fmax(fmax(t->error, sqrt(w->cost) / 2), 1e-16);
  double kept = s->samples ? 1 : digits_kept(w);
  int count = w->model.count, unknowns = 1 + count + (poles_fitted ? pbf_order(&w->model) : 0);
  t->score = s->samples ? log(misfit) + 0.02 * count : schwarz(w, kept * log(misfit), unknowns);
  if (misfit <= s->tolerance && (s->samples || unknowns < w->rows)) t->score = MET + count - kept;
  if (t->score >= s->score) return 0;
  pbf_assign(&s->best, &w->model);
  s->score = t->score;
  s->error = t->error;
  return 0;
}

int search_try(pole_search *s, fault *f) {
  trial t;
  CHECK(solve_coefficients(&s->fitter, f));
  return judge(s, false, &t, f);
}

static int refine_and_judge(pole_search *s, trial *t, fault *f) {
  CHECK(refine_poles(&s->fitter, 15, s->samples ? 0.1 : 0.03, f));
  return judge(s, true, t, f);
}

/* Douasbin's way: add a term where the error is largest, and refit, while that pays. */
static int add_terms(pole_search *s, double error, int most, fault *f) {
  fitter *w = &s->fitter;
  trial t = {error, INFINITY}, mark = {INFINITY, INFINITY};
  w->level = level_for(s, error);
  for (int idle = 0; idle < PATIENCE && !is_met(s); idle++) {
    CHECK(refine_and_judge(s, &t, f));
    bool pays = s->samples ? t.error < 0.7 * mark.error : t.score < mark.score;
    if (pays || (!s->samples && t.error > 10 * w->noise && t.error < 0.8 * mark.error))
      idle = -1, mark = t;
    if (w->model.count >= imin(most, PBF_MOST_TERMS) || 3 * w->model.count + 3 >= w->rows) break;
    w->level = fmin(w->level, level_for(s, t.error));
    CHECK(add_term(w, f));
  }
  return 0;
}

/* Takes terms from the best model, and refits if need be, while that pays. */
static int drop_terms(pole_search *s, fault *f) {
  fitter *w = &s->fitter;
  pbf_assign(&w->model, &s->best);
  w->level = level_for(s, is_met(s) ? s->tolerance : s->error);
  CHECK(solve_coefficients(w, f));
  while (w->model.count > imax(0, s->best.count - (is_met(s) ? PATIENCE : 2))) {
    trial t = {0, INFINITY};
    bool small = w->model.count <= MOST_REFINED_TERMS;
    CHECK(drop_term(w, f));
    CHECK(solve_coefficients(w, f));
    if (!small || !is_met(s)) CHECK(judge(s, true, &t, f));
    if (small && t.score > s->score) CHECK(refine_and_judge(s, &t, f));
    if (t.error > 100 * fmax(s->error, s->tolerance)) break;
  }
  return 0;
}

/* The level first hopes for the error of vector fitting, and then settles for what is reached. */
static int start_from(pole_search *s, const pole_set *p, fault *f) {
  fitter *w = &s->fitter;
  trial t;
  w->level = level_for(s, p->error);
  double ratio = 1 - 5 / log(w->level);
  for (int tries = 0; tries < 5; tries++, ratio *= ratio) {
    place_interleaved(w, p->count, p->pole, ratio);
    if (4 * w->model.count < w->rows) break;
  }
  if (3 * w->model.count > 2 * w->rows) return 0;
  CHECK(refine_and_judge(s, &t, f));
  if (is_met(s) || level_for(s, t.error) < 10 * w->level) return 0;
  w->level = level_for(s, t.error);
  return refine_and_judge(s, &t, f);
}

/* Vector fitting at rising orders, in long strides while they gain little. If `start`, each set of
 * poles that could beat the best model starts another. */
static int raise_order(pole_search *s, bool start, double *lowest, fault *f) {
  fitter *w = &s->fitter;
  w->noise = 1;
  *lowest = INFINITY;
  for (int pairs = 1, idle = 0, failures = 0;
       idle <= PATIENCE && pairs <= MOST_PAIRS && !is_met(s);) {
    pole_set p;
    if (s->samples) CHECK(sampling_resolve(s->samples, w, 5 * pairs, f));
    if (5 * pairs > w->rows) break;
    CHECK(vector_fit(w, pairs, &p, f));
    double score = schwarz(w, log(fmax(p.error, 1e-11)), 4 * pairs + 1);
    bool gained = p.error < 0.5 * w->noise,
         better = s->samples ? p.error < 0.8 * w->noise : score < *lowest;
    w->noise = fmin(w->noise, p.error);
    if (start && better && p.error < fmin(0.5, s->error)) {
      double before = s->error;
      CHECK(start_from(s, &p, f));
      failures = s->error > 0.7 * before && s->error > 10 * p.error ? failures + 1 : 0;
    }
    *lowest = fmin(*lowest, score);
    if (w->noise < 1e-11 || failures == (w->bound == PBF_STABLE && !s->samples ? 4 : 2)) break;
    idle = better || 5 * pairs < s->lag ? 0 : idle + 1;
    pairs += 1 + pairs / (gained || (w->noise > 0.5 && 8 * pairs > s->lag) ? 12 : 4);
  }
  return 0;
}

int search_rate_rows(pole_search *s, double *rating, fault *f) {
  return raise_order(s, false, rating, f);
}

/* Evenly spaced poles follow less noise than fitted ones. A response rings on after its delay, so
 * longer delays are tried, each at rising depths, for as long as they pay. */
static int try_uniform(pole_search *s, fault *f) {
  fitter *w = &s->fitter;
  double delay = s->lag / (1 - fmax(0, w->row[0].omega)) / 1.2;
  for (int longer = 0; longer < 7 && delay > 0.05; longer++, delay *= 1.2) {
    trial t = {0, DBL_MAX};
    double previous = INFINITY;
    for (int depth = 1; depth < 20 && t.score < previous && !is_met(s); depth++) {
      if (!place_uniform(w, delay, pow(0.3, depth + 1)) || w->model.count >= w->rows) return 0;
      previous = t.score;
      CHECK(solve_coefficients(w, f));
      w->level = level_for(s, fitter_error(w));
      CHECK(solve_coefficients(w, f));
      CHECK(judge(s, false, &t, f));
    }
  }
  return 0;
}

/* Where a bound holds the fit back, no single new term helps. So this starts with too many. */
static int start_with_many(pole_search *s, fault *f) {
  fitter *w = &s->fitter;
  trial t = {s->error, 0};
  place_geometric(w);
  for (int pass = 0; pass < 4 && !is_met(s); pass++) {
    w->level = level_for(s, t.error);
    CHECK(refine_poles(w, pass < 2 ? 0 : 5, 0.1, f));
    CHECK(judge(s, pass >= 2, &t, f));
  }
  return 0;
}

static int explore(pole_search *s, fault *f) {
  fitter *w = &s->fitter;
  double rating;
  w->model.count = 0;
  w->level = 1e-13; /* so that the margin of a bound does not spoil a lossless constant */
  CHECK(search_try(s, f));
  CHECK(add_terms(s, 1, s->samples ? MOST_ADDED_TERMS : 8, f));
  if (w->bound != PBF_STABLE) CHECK(start_with_many(s, f));
  /* Vector fitting knows no bound. Where one holds a close fit back, its poles only mislead. */
  bool held_back = s->samples && w->bound != PBF_STABLE && s->error < 1e-3;
  if (!held_back) CHECK(raise_order(s, true, &rating, f));
  pbf_assign(&w->model, &s->best);
  CHECK(add_terms(s, s->error, s->best.count + MOST_ADDED_TERMS, f));
  if (!s->samples) CHECK(try_uniform(s, f));
  return drop_terms(s, f);
}

int search_poles(pole_search *s, fault *f) {
  if (!is_met(s)) CHECK(explore(s, f));
  pbf_assign(&s->fitter.model, &s->best);
  s->fitter.level = fmax(0.03 * s->error, clamp(0.3 * s->error, 1e-13, 3e-7));
  return enforce_bound(&s->fitter, f);
}
