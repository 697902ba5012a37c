/* The fit of a function that can be sampled anywhere. */
#include "responses/pbf/pins.h"

typedef struct attempt {
  sampling samples;
  fitter fitter;
  double tolerance;
  pbf best;
  double error; /* of the best */
} attempt;

static double width_of(const pbf_function *function) { return 1 - function->low / function->high; }

static bool is_unmet(const attempt *a) { return a->error > a->tolerance; }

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
    CHECK(subdue(w, f));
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

/* A delay is far better started from a comb than from nothing. The error is infinite if the comb
 * has too many terms. */
static int try_comb(attempt *a, double delay, double *error, fault *f) {
  *error = INFINITY;
  if (delay * width_of(a->samples.function) > PBF_LONGEST_DELAY) return 0;
  CHECK(sampling_resolve(&a->samples, &a->fitter, delay, f));
  if (!lay_comb(&a->fitter, delay, a->tolerance)) return 0;
  if (isfinite(a->error)) lay_skirt(&a->fitter); /* a plain comb has failed */
  CHECK(solve_coefficients(&a->fitter, f));
  CHECK(assess(a, error, f));
  keep_if_better(a, *error);
  return 0;
}

/* The phase shows only the strongest of several delays, so longer ones are tried while that helps.
 */
static int fit_from_comb(attempt *a, double delay, fault *f) {
  double previous = INFINITY, error;
  for (int longer = 0; longer < 6 && is_unmet(a); longer++) {
    CHECK(try_comb(a, delay * pow(1.4, longer), &error, f));
    if (longer > 1 && error > 0.8 * previous && error < 0.03) break;
    previous = error;
  }
  return 0;
}

/* A delay with a slow tail needs one more pole, not a longer comb. */
static int grow_from_comb(attempt *a, double delay, fault *f) {
  double error;
  CHECK(try_comb(a, delay, &error, f));
  return isfinite(error) ? grow(a, error, f) : 0;
}

static int fit_from_nothing(attempt *a, bool sharp, fault *f) {
  a->fitter.model.count = 0;
  a->fitter.sharp = sharp;
  return grow(a, 1, f);
}

/* Drops terms for as long as the error stays within `allowed`, refitting the poles if need be. */
static int prune(attempt *a, double allowed, fault *f) {
  fitter *w = &a->fitter;
  while (w->model.count > 0) {
    double error;
    CHECK(drop_term(w, f));
    CHECK(solve_coefficients(w, f));
    CHECK(assess(a, &error, f));
    if (error > allowed) CHECK(refine_poles(w, 10, 0.03, f));
    CHECK(assess(a, &error, f));
    if (error > allowed) break;
    pbf_assign(&a->best, &w->model);
    a->error = error;
  }
  return 0;
}

/* Where a bound holds the fit back, no single new term helps. So this starts with too many. */
static int fit_from_ladder(attempt *a, fault *f) {
  fitter *w = &a->fitter;
  double error = a->error, before = a->error;
  lay_ladder(w);
  for (int pass = 0; pass < 4 && error > a->tolerance; pass++) {
    w->level = level_for(a, error);
    CHECK(refine_poles(w, pass < 2 ? 0 : 5, 0.1, f));
    CHECK(assess(a, &error, f));
  }
  if (error > fmax(0.8 * before, a->tolerance)) return 0;
  keep_if_better(a, error);
  return prune(a, fmax(a->tolerance, 1.15 * error), f);
}

/* A weak, late echo hardly shows in the phase, but stands out from what a fit leaves. */
static int fit_echoes(attempt *a, double delay, fault *f) {
  for (int echoes = 0; echoes < 4 && is_unmet(a); echoes++) {
    pbf_assign(&a->fitter.model, &a->best);
    double echo = echo_delay(&a->fitter), error;
    if (echo <= fmax(delay, 2)) break;
    delay = echo;
    CHECK(try_comb(a, 1.02 * delay + 1, &error, f));
    if (error < 2 * a->error) CHECK(fit_from_comb(a, 1.4 * delay, f));
  }
  return 0;
}

static int search(attempt *a, fault *f) {
  const pbf_function *function = a->samples.function;
  double delay = sampling_lag(&a->samples) / width_of(function);
  if (delay * width_of(function) > PBF_LONGEST_DELAY)
    return FAIL(f, FAULT_INPUT, "the response's delay is too long to fit up to %g Hz",
                function->high / TWO_PI);
  if (delay > 2) CHECK(fit_from_comb(a, delay, f));
  else CHECK(fit_from_nothing(a, false, f));
  if (is_unmet(a) && delay > 0.05 && delay <= 2) CHECK(fit_from_comb(a, delay, f));
  /* What a passive fit leaves of a function that is not causal passes for an echo. The long comb
   * that would follow has huge terms that cancel, and cannot be kept passive accurately. */
  if (delay > 2 || a->fitter.bound == PBF_TAME) CHECK(fit_echoes(a, delay, f));
  if (is_unmet(a) && delay > 2) CHECK(grow_from_comb(a, delay, f));
  pbf_assign(&a->fitter.model, &a->best);
  if (is_unmet(a) && a->best.count > 0) CHECK(grow(a, a->error, f));
  if (is_unmet(a) && delay > 2) CHECK(fit_from_nothing(a, false, f));
  if (is_unmet(a)) CHECK(fit_from_nothing(a, true, f));
  return is_unmet(a) ? fit_from_ladder(a, f) : 0;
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
  if (sampling_error(s, &w->model) > s->function->pin_above && s->function->pin_count)
    CHECK(pin_fit(s, w, f));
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
