#include "transient/watch.h"

enum { CHECKS_IN_A_ROW = 8 };
#define BAND_MARGIN 1.02
/* Slow motion may be a mere offset, so it counts only once its energy has grown this much. */
#define GROWTH 100

/* The turn in one step, from curvature = alpha middle + beta slope. Central differences keep their
 * digits when the step is short. */
static double turn_of(int count, const double *z0, const double *z1, const double *z2) {
  double mm = 0, ms = 0, ss = 0, cm = 0, cs = 0;
  for (int i = 0; i < count; i++) {
    double slope = (z2[i] - z0[i]) / 2, curvature = z2[i] - 2 * z1[i] + z0[i];
    mm += z1[i] * z1[i];
    ms += z1[i] * slope;
    ss += slope * slope;
    cm += curvature * z1[i];
    cs += curvature * slope;
  }
  double free_slope = ss - ms * (ms / mm);
  if (!(free_slope > 1e-12 * ss)) return 0;
  double beta = (cs - cm * (ms / mm)) / free_slope, alpha = (cm - beta * ms) / mm;
  double cosine = (1 + alpha / 2) / sqrt(fabs(1 - square(beta) / 4));
  return acos(clamp(cosine, -1, 1));
}

/* A mode that a step turns by nearly a whole circle passes for a slow one. Slow motion leaves
 * almost no pressure, the second state of a cell, in such modes. */
static double aliased_energy(const watch *w, const double *z) {
  const int *cell = w->partition->cell;
  const sparse *a = &w->partition->system->a;
  double sum = 0;
  for (int k = 0; cell[k] < w->states; k++) {
    int rate = cell[k] + 1;
    if (rate < cell[k + 1] && a->value[a->start[rate]] * w->step > TWO_PI) sum += square(z[rate]);
  }
  return sum;
}

static void warn(watch *w, bool above, notes *warnings) {
  w->warned = true;
  if (above)
    notes_add(warnings,
              "an oscillation above %g Hz, where the model does not hold, has taken over the run: "
              "give the flames a cutoff, add damping, or widen the band",
              w->high / TWO_PI);
  else
    notes_add(warnings,
              "the run grows at a frequency outside %.4g to %.4g Hz, where the fits hold, so the "
              "growth may be false",
              w->fits.low / TWO_PI, w->fits.high / TWO_PI);
}

void watch_check(watch *w, const double *before, const double *now, notes *warnings) {
  if (w->warned) return;
  double energy = 0;
  for (int i = 0; i < w->states; i++) energy += square(now[i]);
  double omega = turn_of(w->states, w->earliest, before, now) / w->step;
  bool above = omega > BAND_MARGIN * w->high || aliased_energy(w, now) > energy / 10;
  bool unfitted = w->fits.error > 0 && energy > 0 &&
                  (omega > BAND_MARGIN * w->fits.high || BAND_MARGIN * omega < w->fits.low);
  if (!w->checks) w->energy = energy;
  w->checks = above || unfitted ? imin(w->checks + 1, CHECKS_IN_A_ROW) : 0;
  if (w->checks == CHECKS_IN_A_ROW && (above || energy > GROWTH * w->energy))
    warn(w, above, warnings);
}
