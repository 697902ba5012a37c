/* Distributed delays: G = sum of n e^{-s tau + (s spread)^2 / 2}, the transform of Gaussian pulses.
 */
#include "responses/laws/realisation.h"
#include "responses/laws/shifted.h"

typedef struct pulse {
  double n, tau, variance;
} pulse;

typedef struct delays {
  response base;
  int count;
  pulse pulse[];
} delays;

static cplx value(const law *l, cplx s, cplx *slope) {
  const delays *d = (const delays *)l->response;
  cplx sum = 0;
  *slope = 0;
  for (const pulse *p = d->pulse; p < d->pulse + d->count; p++) {
    cplx part = p->n * delay_value(s * (p->tau - p->variance / 2 * s), 1);
    sum += part;
    *slope += (p->variance * s - p->tau) * part;
  }
  return shifted_value(l, s, sum, slope);
}

static const response_ops ops = {.kind = "delays", .value = value, .realise = realise_by_fit};

static int check_pulses(int count, const double *n, const double *tau, const double *spread,
                        fault *f) {
  if (count < 1 || count > RESPONSE_MOST_TERMS)
    return FAIL(f, FAULT_INPUT, "count must be 1 to %d, not %d", RESPONSE_MOST_TERMS, count);
  CHECK(require_finite_array("n", count, n, f));
  CHECK(require_finite_array("tau", count, tau, f));
  for (int i = 0; i < count; i++) {
    CHECK(require_nonnegative("tau", tau[i], f));
    if (spread) CHECK(require_nonnegative("spread", spread[i], f));
  }
  return 0;
}

int response_delays(int count, const double *n, const double *tau, const double *spread,
                    response **out, fault *f) {
  CHECK(check_pulses(count, n, tau, spread, f));
  CHECK(shifted_create(sizeof(delays) + (size_t)count * sizeof(pulse), &ops, out, f));
  delays *d = (delays *)*out;
  d->count = count;
  for (int i = 0; i < count; i++)
    d->pulse[i] = (pulse){n[i], tau[i], spread ? square(spread[i]) : 0};
  return 0;
}
