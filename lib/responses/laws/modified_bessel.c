#include "responses/laws/modified_bessel.h"

#define EULER 0.57721566490153286061

/* The power series, with K1 from the Wronskian I0 K1 + I1 K0 = 1 / x. */
static modified_bessel by_series(cplx x) {
  cplx term = 1; /* (x / 2)^2k / k!^2 */
  cplx i0 = 1, i1 = 1, weighted = 0;
  double harmonic = 0;
  for (int k = 1; abs2(term) > 1e-34; k++) {
    term *= x * x * (0.25 / square(k));
    harmonic += 1.0 / k;
    i0 += term;
    i1 += term / (k + 1);
    weighted += harmonic * term;
  }
  i1 *= x / 2;
  cplx k0 = weighted - (make_cplx(log(cabs(x) / 2), carg(x)) + EULER) * i0;
  cplx k1 = (1 / x - i1 * k0) / i0;
  cplx growth = cexp(x);
  return (modified_bessel){i0 / growth, i1 / growth, k0 * growth, k1 * growth};
}

/* e^x K0 and e^x K1 are sqrt(2 / x) times the integrals over u > 0 of e^{-u^2} / w and of
 * 2 u^2 e^{-u^2} w, with w^2 = 1 + u^2 / 2x. The trapezoidal rule converges geometrically. */
static void integrate_k(cplx x, modified_bessel *b) {
  const double step = 0.22;
  cplx half_inverse = 0.5 / x;
  cplx k0 = 0.5, k1 = 0;
  for (int j = 1; j <= 29; j++) {
    double u2 = square(j * step);
    double weight = exp(-u2);
    cplx w = csqrt(1 + u2 * half_inverse);
    k0 += weight / abs2(w) * conj(w);
    k1 += 2 * u2 * weight * w;
  }
  cplx factor = 2 * step * csqrt(half_inverse);
  b->k0 = factor * k0;
  b->k1 = factor * k1;
}

/* I by Miller's downward recurrence, normalised by the Wronskian. */
static modified_bessel by_recurrence(cplx x) {
  modified_bessel b;
  integrate_k(x, &b);
  cplx twice_inverse = 2 / x;
  cplx upper = 0, lower = 1;
  for (int n = 24 + (int)cabs(x); n > 0; n--) {
    cplx next = n * twice_inverse * lower + upper;
    upper = lower;
    lower = next;
  }
  cplx norm = 1 / (x * (lower * b.k1 + upper * b.k0));
  b.i0 = lower * norm;
  b.i1 = upper * norm;
  return b;
}

/* Hankel's asymptotic series for e^x K(x) / sqrt(pi / 2x). */
static cplx hankel_series(int order, cplx x) {
  cplx eighth = 0.125 / x;
  cplx term = 1, sum = 1;
  for (int k = 1; k < 40 && abs2(term) > 1e-34; k++) {
    term *= (4 * square(order) - square(2 * k - 1)) / k * eighth;
    sum += term;
  }
  return sum;
}

static modified_bessel by_expansion(cplx x) {
  cplx factor = 1 / csqrt(TWO_PI * x);
  cplx recessive = make_cplx(0, copysign(1, cimag(x))) * cexp(-2 * x);
  cplx k0 = hankel_series(0, x), k1 = hankel_series(1, x);
  return (modified_bessel){factor * (hankel_series(0, -x) + recessive * k0),
                           factor * (hankel_series(1, -x) - recessive * k1), PI * factor * k0,
                           PI * factor * k1};
}

modified_bessel modified_bessel_scaled(cplx x) {
  if (abs2(x) <= square(2)) return by_series(x);
  return abs2(x) < square(20) ? by_recurrence(x) : by_expansion(x);
}
