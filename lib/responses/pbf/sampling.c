#include "responses/pbf/sampling.h"

enum { FIRST_SAMPLES = 33, MOST_SAMPLES = 1500 };
static const double BETWEEN = 0.45;

static int take_sample(sampling *s, double omega, sampled *taken, fault *f) {
  double actual = omega * s->function->high;
  *taken = (sampled){omega, s->function->value(s->function->context, make_cplx(0, actual))};
  if (!cplx_finite(taken->value))
    return FAIL(f, FAULT_NUMERIC, "the response has no finite value at %g Hz", actual / TWO_PI);
  s->peak = fmax(s->peak, cabs(taken->value));
  return 0;
}

/* Off centre, or a delay that turns twice between two points would look constant. */
static int sample_between(sampling *s, fault *f) {
  for (int i = 0; i + 1 < s->count; i++)
    CHECK(take_sample(s, (1 - BETWEEN) * s->point[i].omega + BETWEEN * s->point[i + 1].omega,
                      &s->between[i], f));
  return 0;
}

/* Halves each interval that is wider than `widest`, or in which a model, or else a straight line,
 * misses by more than `allowed`. */
static int subdivide(sampling *s, const pbf *model, double allowed, double widest, bool *changed,
                     fault *f) {
  int count = 0;
  for (int i = 0; i + 1 < s->count; i++) {
    const sampled *p = &s->point[i];
    cplx guess = model ? s->peak * pbf_at_frequency(model, s->between[i].omega)
                       : (1 - BETWEEN) * p[0].value + BETWEEN * p[1].value;
    double width = p[1].omega - p[0].omega;
    bool room = count + s->count - i < MOST_SAMPLES && width > 1e-6;
    s->spare[count++] = *p;
    if (room && (width > widest || cabs(guess - s->between[i].value) > allowed * s->peak))
      s->spare[count++] = s->between[i];
  }
  s->spare[count++] = s->point[s->count - 1];
  *changed = count > s->count;
  s->count = count;
  COPY(s->point, s->spare, count);
  return *changed ? sample_between(s, f) : 0;
}

/* It starts from Chebyshev points, which keep the error even up to the band's edges. */
int sampling_open(sampling *s, const pbf_function *function, arena *storage, fault *f) {
  *s = (sampling){.function = function,
                  .count = FIRST_SAMPLES,
                  .point = SCRATCH(storage, sampled, MOST_SAMPLES),
                  .between = SCRATCH(storage, sampled, MOST_SAMPLES),
                  .spare = SCRATCH(storage, sampled, MOST_SAMPLES),
                  .rows = SCRATCH(storage, pbf_row, 2 * MOST_SAMPLES)};
  if (storage->failed) return FAIL_MEMORY(f);
  double low = function->low / function->high;
  for (int i = 0; i < s->count; i++) {
    double fraction = square(sin(PI / 2 * i / (s->count - 1)));
    CHECK(take_sample(s, low + (1 - low) * fraction, &s->point[i], f));
  }
  CHECK(sample_between(s, f));
  for (bool changed = true; changed;) CHECK(subdivide(s, NULL, 0.05, 1, &changed, f));
  return 0;
}

int sampling_feed(sampling *s, fitter *w, fault *f) {
  double weight = 1 / sqrt(s->count);
  for (int i = 0; i < s->count; i++) {
    cplx value = s->point[i].value / s->peak;
    s->rows[2 * i] = (pbf_row){s->point[i].omega, weight, weight * creal(value), 0, value};
    s->rows[2 * i + 1] = (pbf_row){s->point[i].omega, -I * weight, weight * cimag(value), 0, value};
  }
  return fitter_set_rows(w, 2 * s->count, s->rows, f);
}

static double error_at(const sampling *s, const pbf *model, const sampled *point, int count) {
  double worst = 0;
  for (const sampled *p = point; p < point + count; p++)
    worst = fmax(worst, abs2(pbf_at_frequency(model, p->omega) - p->value / s->peak));
  return sqrt(worst);
}

double sampling_error(const sampling *s, const pbf *model) {
  return fmax(error_at(s, model, s->point, s->count), error_at(s, model, s->between, s->count - 1));
}

int sampling_refine(sampling *s, fitter *w, bool *changed, fault *f) {
  double fitted = error_at(s, &w->model, s->point, s->count);
  bool overfitted = error_at(s, &w->model, s->between, s->count - 1) > 1.5 * fitted;
  *changed = false;
  if (!overfitted && 2 * w->model.count < s->count) return 0;
  CHECK(subdivide(s, &w->model, overfitted ? fitted : 0.3 * fitted, 1, changed, f));
  return *changed ? sampling_feed(s, w, f) : 0;
}

int sampling_resolve(sampling *s, fitter *w, double delay, fault *f) {
  int before = s->count;
  for (bool changed = true; changed;) CHECK(subdivide(s, NULL, INFINITY, 1.2 / delay, &changed, f));
  return s->count > before ? sampling_feed(s, w, f) : 0;
}

double sampling_lag(const sampling *s) {
  double lag = 0;
  for (int i = 1; i < s->count; i++) lag += carg(s->point[i - 1].value * conj(s->point[i].value));
  return lag;
}
