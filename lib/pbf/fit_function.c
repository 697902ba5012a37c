/* The fit of a function that can be sampled anywhere. */
#include "pbf/sampling.h"

typedef struct attempt {
  sampling samples;
  fitter fitter;
  double tolerance;
  pbf best;
  double error; /* of the best */
} attempt;

/* More terms must earn their place. */
static void keep_if_better(attempt *a, double error) {
  const pbf *model = &a->fitter.model;
  bool worthwhile =
      error <= a->tolerance || model->count <= a->best.count || error < 0.9 * a->error;
  if (error >= a->error || !worthwhile) return;
  pbf_assign(&a->best, model);
  a->error = error;
}

static double level_for(const attempt *a, double error) {
  return fmax(a->tolerance, 0.03 * fmin(error, 0.3));
}

/* The error, or the largest breach of the bound if that is worse and the bound is strict. */
static int assess(attempt *a, double *error, fault *f) {
  fitter *w = &a->fitter;
  for (bool changed = true; changed;) {
    CHECK(sampling_refine(&a->samples, w, &changed, f));
    if (changed) CHECK(solve_coefficients(w, f));
  }
  *error = sampling_error(&a->samples, &w->model);
  /* A model that is wild outside the band has its breaches in the cost. */
  *error = fmax(*error, sqrt(w->cost) / 2);
  return 0;
}

/* Adds terms until the tolerance is met, or the last few have gained little. */
static int grow(attempt *a, double error, fault *f) {
  fitter *w = &a->fitter;
  double milestone = INFINITY;
  w->level = level_for(a, error);
  for (int idle = 0; idle < (error > 0.3 ? 8 : 4) && w->model.count < MOST_REFINED_TERMS; idle++) {
    CHECK(refine_poles(w, 10, 0.1, f));
    CHECK(assess(a, &error, f));
    keep_if_better(a, error);
    if (error <= a->tolerance) break;
    if (error < 0.7 * milestone) milestone = error, idle = 0;
    double level = fmin(w->level, level_for(a, error));
    if (error > 2 * w->level || level == w->level) CHECK(add_term(w, f));
    w->level = level;
  }
  return 0;
}

/* A delay is far better started from a comb than from nothing. The phase shows only the strongest
 * of several delays, so longer ones are tried while that helps. */
static int fit_from_comb(attempt *a, double delay, fault *f) {
  fitter *w = &a->fitter;
  double previous = INFINITY;
  for (int longer = 0; longer < 6 && lay_comb(w, delay * pow(1.4, longer), a->tolerance);
       longer++) {
    double error;
    CHECK(solve_coefficients(w, f));
    CHECK(assess(a, &error, f));
    keep_if_better(a, error);
    if (error <= a->tolerance || (longer > 1 && error > 0.8 * previous && error < 0.03)) break;
    previous = error;
  }
  return 0;
}

static int fit_from_nothing(attempt *a, fault *f) {
  a->fitter.model.count = 0;
  return grow(a, 1, f);
}

static int search(attempt *a, fault *f) {
  const pbf_function *function = a->samples.function;
  double delay = sampling_lag(&a->samples) / (1 - function->low / function->high);
  if (delay <= 2) CHECK(fit_from_nothing(a, f));
  if (a->error > a->tolerance && delay > 0.05) CHECK(fit_from_comb(a, delay, f));
  if (a->error <= a->tolerance || delay <= 2) return 0;
  pbf_assign(&a->fitter.model, &a->best);
  CHECK(grow(a, a->error, f));
  return a->error > a->tolerance ? fit_from_nothing(a, f) : 0;
}

static pbf_bound bound_kept(const sampling *s, pbf_bound bound) {
  for (int i = 0; bound != PBF_TAME && i < s->count; i++)
    if (pbf_excess(bound, s->point[i].value) > 1e-10 * s->peak) return PBF_TAME;
  return bound;
}

static int fit_samples(attempt *a, pbf_bound bound, pbf_fit *fit, fault *f) {
  fitter *w = &a->fitter;
  sampling *s = &a->samples;
  CHECK(fitter_open(w, bound_kept(s, bound), s->peak, f));
  a->best.term = SCRATCH(&w->storage, pbf_term, PBF_MOST_TERMS);
  if (!a->best.term) return FAIL_MEMORY(f);
  CHECK(sampling_feed(s, w, f));
  CHECK(search(a, f));
  pbf_assign(&w->model, &a->best);
  w->level = fmax(0.3 * a->tolerance, 0.03 * a->error);
  CHECK(enforce_bound(w, f));
  rows_error(&w->model, w->rows, w->row, &fit->rms, &fit->largest);
  fit->largest = sampling_error(s, &w->model);
  return fitter_export(w, s->function->high, s->peak, &fit->model, f);
}

int pbf_fit_function(const pbf_function *function, pbf_bound bound, double tolerance, pbf_fit *fit,
                     fault *f) {
  *fit = (pbf_fit){.low = function->low, .high = function->high};
  attempt a = {.tolerance = clamp(tolerance, 1e-12, 0.1), .error = INFINITY};
  arena scratch = {0};
  int status = sampling_open(&a.samples, function, &scratch, f);
  if (!status && a.samples.peak > 0) status = fit_samples(&a, bound, fit, f);
  arena_free(&a.fitter.storage);
  arena_free(&scratch);
  return status;
}
