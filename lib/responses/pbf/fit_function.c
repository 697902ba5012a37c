/* The fit of a function that can be sampled anywhere. */
#include "responses/pbf/pins.h"
#include "responses/pbf/search.h"

static pbf_bound bound_kept(const sampling *s, pbf_bound bound) {
  for (int i = 0; bound != PBF_STABLE && i < s->count; i++)
    if (pbf_excess(bound, s->point[i].value) > 1e-10 * s->peak) return PBF_STABLE;
  return bound;
}

/* The poles for a plain delay are known, which spares the search. */
static int try_delay(pole_search *search, fault *f) {
  sampling *s = search->samples;
  search->lag = sampling_lag(s);
  double delay = search->lag / (1 - s->function->low / s->function->high);
  if (search->lag > PBF_LONGEST_DELAY)
    return FAIL(f, FAULT_INPUT, "the response's delay is too long to fit up to %g Hz",
                s->function->high / TWO_PI);
  if (delay <= 2) return 0;
  CHECK(sampling_resolve(s, &search->fitter, delay, f));
  return place_uniform(&search->fitter, delay, search->tolerance) ? search_try(search, f) : 0;
}

static int fit_samples(pole_search *search, pbf_bound bound, pbf_fit *fit, fault *f) {
  fitter *w = &search->fitter;
  sampling *s = search->samples;
  CHECK(search_open(search, bound_kept(s, bound), s->peak, f));
  CHECK(sampling_feed(s, w, f));
  CHECK(try_delay(search, f));
  CHECK(search_poles(search, f));
  if (s->function->pin_count && sampling_error(s, &w->model) > s->function->pin_above)
    CHECK(pin_fit(s, w, f));
  fit->rms = fitter_error(w);
  fit->largest = sampling_error(s, &w->model);
  return fitter_export(w, s->function->high, s->peak, &fit->model, f);
}

int pbf_fit_function(const pbf_function *function, pbf_bound bound, double tolerance, pbf_fit *fit,
                     fault *f) {
  *fit = (pbf_fit){.low = function->low, .high = function->high};
  sampling samples;
  pole_search search = {.samples = &samples, .tolerance = clamp(tolerance, 1e-12, 0.1)};
  arena scratch = {0};
  int status = sampling_open(&samples, function, &scratch, f);
  if (!status && samples.peak > 0) status = fit_samples(&search, bound, fit, f);
  arena_free(&search.fitter.storage);
  arena_free(&scratch);
  return status;
}
