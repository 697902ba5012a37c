#include "base/linalg/legendre.h"

#include "base/numbers.h"

/* Bonnet's recurrence: P_n from P_{n-1} and P_{n-2}. */
static double next_legendre(int n, double x, double last, double before) {
  return ((2 * n - 1) * x * last - (n - 1) * before) / n;
}

void legendre_values(int degree, double x, double *values) {
  values[0] = 1;
  for (int n = 1; n <= degree; n++)
    values[n] = next_legendre(n, x, values[n - 1], n > 1 ? values[n - 2] : 0);
}

static double legendre_with_slope(int degree, double x, double *slope) {
  double before = 0;
  double last = 1;
  for (int n = 1; n <= degree; n++) {
    double next = next_legendre(n, x, last, before);
    before = last;
    last = next;
  }
  *slope = degree * (x * last - before) / (x * x - 1);
  return last;
}

void gauss_rule(int count, double *points, double *weights) {
  for (int i = 0; i < (count + 1) / 2; i++) {
    double x = -cos(PI * (i + 0.75) / (count + 0.5));
    double slope = 1;
    for (int iteration = 0; iteration < 20; iteration++) {
      double step = legendre_with_slope(count, x, &slope) / slope;
      x -= step;
      if (fabs(step) < 4e-16) break;
    }
    points[i] = x;
    points[count - 1 - i] = -x;
    weights[i] = weights[count - 1 - i] = 2 / ((1 - x * x) * slope * slope);
  }
}
