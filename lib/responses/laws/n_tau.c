/* F = n e^{-s tau} / (1 + s / (2 pi cutoff)). A cutoff of 0 is none. */
#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

enum { N, TAU, CUTOFF };
static const char *const names[] = {"n", "tau", "cutoff"};

static cplx value(const law *l, cplx s, cplx *slope) {
  const double *p = l->parameter;
  cplx result = p[N] * delay_value(s, p[TAU]);
  cplx log_slope = -p[TAU];
  if (p[CUTOFF] > 0) {
    double corner = TWO_PI * p[CUTOFF];
    cplx lag = reciprocal(s + corner);
    result *= corner * lag;
    log_slope -= lag;
  }
  *slope = log_slope * result;
  return result;
}

static cplx log_denominator(const law *l, cplx s) {
  double corner = TWO_PI * l->parameter[CUTOFF];
  return corner > 0 ? clog(1 + s / corner) : 0;
}

static int realise_lag(double corner, realisation *r, fault *f) {
  if (corner == 0) return realisation_lumped(1, 0, r, f);
  CHECK(realisation_new(1, r, f));
  r->a[0] = -corner;
  r->b[0] = corner;
  r->c[0] = 1;
  return 0;
}

static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  const double *p = l->parameter;
  CHECK(realise_lag(TWO_PI * p[CUTOFF], r, f));
  realisation_scale(r, p[N]);
  return realisation_delay(l, p[TAU], request, r, f);
}

static int check(const double *p, fault *f) {
  CHECK(require_nonnegative("tau", p[TAU], f));
  return require_nonnegative("cutoff", p[CUTOFF], f);
}

static const response_ops ops = {"n-tau", value, log_denominator, realise, check, NULL, NULL};

int response_n_tau(double n, double tau, double cutoff, response **out, fault *f) {
  double parameter[] = {n, tau, cutoff};
  return response_create(sizeof(response), &ops, COUNT_OF(names), names, parameter, out, f);
}
