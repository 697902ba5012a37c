#include "dispersion.h"

#include "check.h"

typedef struct relation {
  dispersion_fn value;
  const void *context;
} relation;

double complex eigenvalue_of(const thf_modes *modes, int mode) {
  return thf_mode_growth_rate(modes, mode) + 2 * M_PI * I * thf_mode_frequency(modes, mode);
}

/* The phase turned from a to b, halving the step until the logarithm is nearly straight. */
static double turned(relation r, double complex a, double complex b, double complex fa,
                     double complex fb, int depth) {
  double complex middle = (a + b) / 2;
  double complex fm = r.value(r.context, middle);
  double complex first = clog(fm / fa);
  double complex second = clog(fb / fm);
  if (cabs(first) < 1 && cabs(second) < 1 && cabs(first - second) < 0.3)
    return cimag(first + second);
  assert_that(depth < 40);
  return turned(r, a, middle, fa, fm, depth + 1) + turned(r, middle, b, fm, fb, depth + 1);
}

static int zeros_within(relation r, double complex low, double complex high, int steps) {
  double complex corner[] = {low, creal(high) + I * cimag(low), high, creal(low) + I * cimag(high),
                             low};
  double complex a = low;
  double complex fa = r.value(r.context, a);
  double phase = 0;
  for (int k = 0; k < 4 * steps; k++) {
    const double complex *side = corner + k / steps;
    double complex b = side[0] + (side[1] - side[0]) * (k % steps + 1) / steps;
    double complex fb = r.value(r.context, b);
    phase += turned(r, a, b, fa, fb, 0);
    a = b;
    fa = fb;
  }
  return (int)lround(phase / (2 * M_PI));
}

void assert_modes_are_zeros(const thf_modes *modes, dispersion_fn function, const void *context,
                            double tolerance) {
  relation r = {function, context};
  double window[4];
  assert_int_equal(thf_modes_window(modes, window, NULL), THF_OK);
  if (!thf_modes_complete(modes)) FAIL_TEST("incomplete: %s\n", thf_modes_warnings(modes));
  assert_int_equal(thf_modes_count(modes), zeros_within(r, window[2] + 2 * M_PI * I * window[0],
                                                        window[3] + 2 * M_PI * I * window[1], 61));
  for (int m = 0; m < thf_modes_count(modes); m++) {
    double complex s = eigenvalue_of(modes, m);
    double reach = tolerance * cabs(s) / sqrt(2);
    int near = 0;
    for (int k = 0; k < thf_modes_count(modes); k++) {
      double complex gap = eigenvalue_of(modes, k) - s;
      near += fabs(creal(gap)) < reach && fabs(cimag(gap)) < reach;
    }
    int zeros = zeros_within(r, s - reach * (1 + I), s + reach * (1 + I), 1);
    if (zeros != near)
      FAIL_TEST("%d zeros but %d modes at %.9g Hz, %.9g 1/s\n", zeros, near, cimag(s) / (2 * M_PI),
                creal(s));
  }
}
