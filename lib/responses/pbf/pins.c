#include "responses/pbf/pins.h"

/* The weight of the band, where that of a pin or of the bound is 1. */
#define BAND_WEIGHT 1e-3
#define PIN_ERROR 1e-5
/* With this many samples to the band, poles may be sharp enough to lie between the pins. */
enum { SAMPLES = 50, MOST_SIDE_PAIRS = 4 };

static double pin_error(const fitter *w) {
  double worst = 0;
  for (int i = 0; i < w->pin_rows; i++)
    worst = fmax(worst, fabs(row_residual(&w->model, &w->pin_row[i])));
  return worst;
}

/* This also gives back the guards and the level that enforcing the bound has used up. */
static int weigh_band(sampling *s, fitter *w, fault *f) {
  CHECK(sampling_feed(s, w, f));
  for (pbf_row *r = s->rows; r < s->rows + w->rows; r++) {
    r->direction *= BAND_WEIGHT;
    r->target *= BAND_WEIGHT;
  }
  w->size *= BAND_WEIGHT;
  w->level = PIN_ERROR;
  return 0;
}

/* A causal model turns its phase by a resonance to one side of the pin, or to the other. */
static int meet_pins(fitter *w, double omega, double allowed, fault *f) {
  CHECK(solve_coefficients(w, f));
  for (int k = 1; k <= MOST_SIDE_PAIRS && pin_error(w) > allowed; k++) {
    double distance = pow(0.4, k) * omega;
    for (int side = -1; side <= 1 && w->model.count < PBF_MOST_TERMS; side += 2)
      w->model.term[w->model.count++] =
          confine_term(w, (pbf_term){0, -distance / 2, omega + side * distance});
    CHECK(refine_poles(w, w->model.count < MOST_REFINED_TERMS ? 10 : 0, 0.1, f));
  }
  return enforce_bound(w, f);
}

static int add_pin(sampling *s, fitter *w, cplx pin, pbf *kept, fault *f) {
  cplx value = s->function->value(s->function->context, pin) / s->peak;
  if (!cplx_finite(value)) return 0;
  pin /= s->function->high;
  double allowed = fmax(PIN_ERROR, 2 * pin_error(w)), weight = 1 / fmax(1, cabs(value));
  for (int part = 0; part < 2; part++) {
    cplx direction = part ? make_cplx(0, -weight) : weight;
    w->pin_row[w->pin_rows++] =
        (pbf_row){cimag(pin), direction, creal(direction * value), creal(pin), value};
  }
  pbf_assign(kept, &w->model);
  CHECK(weigh_band(s, w, f));
  CHECK(meet_pins(w, cabs(pin), allowed, f));
  /* The bound's last shift may cost a few times the level. */
  if (w->pin_rows == 2 || pin_error(w) <= allowed + 4 * PIN_ERROR) return 0;
  w->pin_rows -= 2;
  pbf_assign(&w->model, kept);
  return 0;
}

int pin_fit(sampling *s, fitter *w, fault *f) {
  pbf kept = {.term = SCRATCH(&w->storage, pbf_term, PBF_MOST_TERMS)};
  if (!kept.term) return FAIL_MEMORY(f);
  CHECK(sampling_resolve(s, w, SAMPLES, f));
  for (int k = 0; k < imin(s->function->pin_count, PBF_MOST_PINS); k++)
    CHECK(add_pin(s, w, s->function->pin[k], &kept, f));
  return 0;
}
