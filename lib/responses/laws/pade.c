/* A delay as its Pade approximant of degrees (n - 1, n). The states are the Legendre coefficients
 * of the input's last tau seconds, so they are as well scaled as the input. */
#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

enum { LARGEST_ORDER = 1000 };

/* The approximant of e^z, as a continued fraction. */
static cplx pade_value(int order, cplx z) {
  cplx tail = 1 - z / (4 * order - 2);
  for (int k = order - 1; k > 0; k--) tail = 1 + z * z / ((16 * square(k) - 4) * tail);
  return 1 + z / (tail - z / 2);
}

/* The error grows with frequency, so it is largest at the band's edge. */
static double pade_error(int order, double phase) {
  cplx s = make_cplx(0, phase);
  return cabs(pade_value(order, -s) - delay_value(s, 1));
}

int realise_pade(double tau, const realisation_request *request, realisation *r, fault *f) {
  double phase = tau * request->high;
  if (phase == 0) return realisation_lumped(1, 0, r, f);
  if (phase > 1.8 * LARGEST_ORDER)
    return FAIL(f, FAULT_INPUT, "a delay of %g s is too long for a state space up to %g Hz", tau,
                request->high / TWO_PI);
  int n = 1 + (int)(phase / 2);
  while (n < LARGEST_ORDER && pade_error(n, phase) > fmax(request->tolerance, 1e-12)) n++;
  CHECK(realisation_new(n, r, f));
  for (int j = 0; j < n; j++) {
    r->c[j] = sqrt(2 * j + 1);
    r->b[j] = (j % 2 ? -1 : 1) * r->c[j] / tau;
    for (int i = 0; i < n; i++)
      r->a[at(i, j, n)] = (i > j && (i - j) % 2 ? 1 : -1) * sqrt(2 * i + 1) * r->c[j] / tau;
  }
  r->error = pade_error(n, phase);
  return 0;
}
