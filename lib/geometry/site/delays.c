#include "geometry/site/delays.h"

#include "base/numbers.h"

static const double tolerance = 1e-9;

/* With z = |s| times half the range, the error of K points is under 2 (z / 2)^K / K!. */
int delays_choose_parts(delay_field *d, fault *f) {
  double half_z = d->band * (d->high - d->low) / 4, error = 2;
  for (d->parts = 1; d->parts <= MOST_DELAYS; d->parts++)
    if ((error *= half_z / d->parts) < tolerance) return 0;
  return FAIL(
      f, FAULT_INPUT,
      "tau runs from %g to %g s in the flame, which up to %g Hz needs over %d delays; check "
      "that it is in seconds",
      d->low, d->high, d->band / TWO_PI, MOST_DELAYS);
}

static double angle_of(const delay_field *d, int part) { return PI * (part + 0.5) / d->parts; }

double delay_of_part(const delay_field *d, int part) {
  return d->low + (d->high - d->low) * (1 + cos(angle_of(d, part))) / 2;
}

/* In the angle, L_k is the sum of two Dirichlet kernels. */
double delay_share(const delay_field *d, int part, double tau) {
  if (d->parts == 1) return 1;
  double angle = acos(clamp(2 * (tau - d->low) / (d->high - d->low) - 1, -1, 1)), sum = 0;
  for (int sign = -1; sign <= 1; sign += 2) {
    double half = (angle + sign * angle_of(d, part)) / 2, order = 2 * d->parts - 1;
    sum += fabs(half) < 1e-12 ? order : sin(order * half) / sin(half);
  }
  return sum / (2 * d->parts);
}

void delays_release(const delay_field *d) {
  if (!d || !refcount_drop(&d->owners)) return;
  free(d->n);
  free(d->tau);
  free((delay_field *)d);
}
